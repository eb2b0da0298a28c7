using System.Globalization;
using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Explain;

/// <summary>Writes operators and diagrams as formulas, given how their smallest parts look.</summary>
internal sealed record Typography(
    Notation Numbers,
    string Trace,
    Func<char, string> Gamma,
    Func<string, string> Quark,
    Func<string, string> Antiquark,
    Func<string, string> Propagator)
{
    public static readonly Typography Plain = new(
        Notation.Plain,
        "tr",
        index => $"γ{index}",
        name => name,
        name => name.Length == 1 ? $"{name}\u0304" : $"{name}-bar",
        name => $"S_{name}");

    /// <summary>The coefficient times each bilinear, with its momentum and any shift in time.</summary>
    public string Term(Product product, Scalar coefficient, FlavourNames flavours)
    {
        var factors = product.Select(b =>
        {
            var spin = b.Gamma == GammaProduct.Identity && !b.HasSteps ? "" : $"{Kernel(b)} ";
            var shift = b.Shift == 0 ? "" : $"; {Signed(b.Shift)}";
            var fields = $"{Antiquark(flavours[b.Antiquark])} {spin}{Quark(flavours[b.Quark])}";
            return $"[{fields}]({Components(b.Momentum)}{shift})";
        });
        return Numbers.Scaled(coefficient, string.Join(Numbers.Times, factors));
    }

    /// <summary>The coefficient times each trace. The propagators are named only if there is a choice.</summary>
    public string Diagram(Traces traces, Scalar coefficient, bool namePropagators)
    {
        string Step(LoopVertex vertex) =>
            Vertex(vertex) + (namePropagators ? Numbers.Times + Propagator(vertex.Bilinear.Quark.Propagator) : "");
        var loops = traces.Loops.Select(loop => $"{Trace}[{string.Join(Numbers.Times, loop.Select(Step))}]");
        return Numbers.Scaled(coefficient, string.Join(Numbers.Times, loops));
    }

    /// <summary>Γ(p; time), with the source at time 0 and the sink at time t.</summary>
    public string Vertex(LoopVertex vertex)
    {
        var (_, _, _, momentum, shift) = vertex.Bilinear;
        var time = vertex.End == End.Source ? Invariant($"{shift}") : shift == 0 ? "t" : $"t{Signed(shift)}";
        return $"{Kernel(vertex.Bilinear)}({Components(momentum)}; {time})";
    }

    private static string Signed(int number) => number.ToString("+0;-0", CultureInfo.InvariantCulture);

    private static string Components(Momentum p) => p.ToString().Trim('(', ')');

    // What stands between the two quarks: (A | Γ | B) is A† Γ B.
    private string Kernel(Bilinear b) =>
        b.HasSteps ? $"({Side(b.AntiquarkSteps)} | {Spin(b.Gamma)} | {Side(b.QuarkSteps)})" : Spin(b.Gamma);

    private string Side(Steps steps) => steps.Count == 0 ? "1" : Quark(steps.Text());

    private string Spin(GammaProduct gamma) => string.Concat(gamma.Subscripts().Select(Gamma).DefaultIfEmpty("1"));
}
