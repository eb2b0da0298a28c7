using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Cli.Tests.Distillation;

/// <summary>
/// A diagram from another program's table, such as [g5(0;0;1)@t g1:y(0;0;1)+@0], and its values. Giving each quark line
/// a flavour of its own makes it the only diagram of a correlator.
/// </summary>
internal sealed partial record ForeignRow(string Traces, Complex[] Values)
{
    /// <summary>The definitions that <see cref="Definition"/> uses. The derivatives have no factor ½.</summary>
    public const string Preamble = """
        let x, y, z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
        let q0, q1 = distil (flavour "a" "light"), distil (flavour "b" "light")
        let q2, q3 = distil (flavour "c" "light"), distil (flavour "d" "light")
        let q4, q5 = distil (flavour "e" "light"), distil (flavour "f" "light")
        let hop n q = displace thinLinks n q - displace thinLinks (-n) q
        let once n a g b p = bilinear (hop n a) g b p - bilinear a g (hop n b) p
        let twice n a g b p = once n (hop n a) g b p - once n a g (hop n b) p

        """;

    private MatchCollection Loops => Loop().Matches(Traces);

    /// <summary>What turns our correlator into the traces: -1 for each loop, and L^(3/2) = 8 for each vertex.</summary>
    public double Factor => Math.Pow(-1, Loops.Count) * Math.Pow(8, Vertex().Count(Traces));

    /// <summary>The rows of a table. Each has two labels or three, and then real and imaginary parts in turn.</summary>
    public static IEnumerable<(string[] Labels, Complex[] Values)> Read(string path, int labels) =>
        from line in File.ReadLines(path).Skip(1)
        let cells = line.Split(',')
        let numbers = cells[labels..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
        select (cells[..labels], numbers.Chunk(2).Select(parts => new Complex(parts[0], parts[1])).ToArray());

    /// <summary>A vertex such as g2.g3:x(0;0;1) between two quarks. Its momentum is multiplied by a sign.</summary>
    public static string Bilinear(string vertex, string left, string right, int sign)
    {
        var parts = Vertex().Match(vertex).Groups;
        var gamma = parts["gamma"].Value is not "1" and var product
            ? product.Replace("g", "gamma").Replace(".", " * ")
            : "identity";
        var momentum = parts["p"].Value.Split(';').Select(p => sign * int.Parse(p, CultureInfo.InvariantCulture));
        var function = parts["derivative"].Value switch
        {
            [var axis] => $"once {axis}",
            [var axis, _] => $"twice {axis}",
            _ => "bilinear",
        };
        return FormattableString.Invariant($"{function} {left} ({gamma}) {right} ({string.Join(", ", momentum)})");
    }

    /// <summary>The correlator whose one diagram this is. With no source, that is its vacuum value.</summary>
    public string Definition(string name, int sign)
    {
        List<string> sink = [], source = [];
        var first = 0;
        foreach (var loop in Loops.Select(match => Vertex().Matches(match.Value)))
        {
            foreach (var (k, vertex) in loop.Index())
            {
                var (left, right) = ($"q{first + k}", $"q{first + (k + 1) % loop.Count}");
                (vertex.Groups["time"].Value == "t" ? sink : source).Add(vertex.Groups["adjoint"].Success
                    ? $"adjoint ({Bilinear(vertex.Value, right, left, sign)})"
                    : Bilinear(vertex.Value, left, right, sign));
            }

            first += loop.Count;
        }

        var sinks = $"[ \"sink\", {string.Join(" * ", sink)} ]";
        return source.Count == 0
            ? $"let {name} = correlators {sinks}\nlet {name}Levels = {name} |> subtractVacuum |> gevp 1\n"
            : $"let {name} = correlatorsBetween {sinks} [ \"source\", adjoint ({string.Join(" * ", source)}) ]\n";
    }

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Loop();

    [GeneratedRegex(@"(?<gamma>[g0-9.]+)(:(?<derivative>[xyz]+))?\((?<p>[-0-9;]+)\)(?<adjoint>\+)?(@(?<time>[t0]))?")]
    private static partial Regex Vertex();
}
