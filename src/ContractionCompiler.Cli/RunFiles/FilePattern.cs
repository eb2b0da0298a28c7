using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Cli.RunFiles;

/// <summary>A path in which {n} or * stands for a configuration's number, and {n:4} for one of four digits.</summary>
internal sealed partial class FilePattern(string text, Func<string, InputException> fault)
{
    private Dictionary<int, string>? found;

    public bool IsNumbered => Placeholder().IsMatch(text);

    /// <summary>The numbers for which there is a file or folder, in order.</summary>
    public IEnumerable<int> Numbers => Found.Keys.Order();

    private Dictionary<int, string> Found => found ??= Search();

    public static FilePattern Read(Setting setting) =>
        Placeholder().Replace(setting.Text(), "").AsSpan().ContainsAny('{', '}')
            ? throw setting.Fault("may hold {n}, or {n:4} for four digits, but no other braces.")
            : new FilePattern(setting.Location(), setting.Fault);

    /// <summary>The path of one configuration. A file whose number has leading zeros is found too.</summary>
    public string For(int configuration) => Found.GetValueOrDefault(configuration) ?? Fill(text, configuration);

    public InputException Fault(string problem) => fault(problem);

    public override string ToString() => text;

    private static string Fill(string pattern, int number) => Placeholder().Replace(
        pattern, place => number.ToString("D" + place.Groups["width"].Value, CultureInfo.InvariantCulture));

    private Dictionary<int, string> Search()
    {
        var paths = new Dictionary<int, string>();
        foreach (var (number, path) in Candidates().Where(candidate => Path.Exists(candidate.Path)))
        {
            if (!paths.TryAdd(number, path))
            {
                throw Fault($"matches both {paths[number]} and {path} as configuration {number}.");
            }
        }

        return paths;
    }

    // The first part of the path that holds a number is listed, and the rest follows from that number.
    private IEnumerable<(int Number, string Path)> Candidates()
    {
        var parts = text.Split('/', Path.DirectorySeparatorChar);
        var first = Array.FindIndex(parts, Placeholder().IsMatch);
        var folder = first > 0 ? string.Join('/', parts[..first]) + '/' : "";
        if (first < 0 || !Directory.Exists(folder + "."))
        {
            yield break;
        }

        var shape = Shape(parts[first]);
        foreach (var name in Directory.EnumerateFileSystemEntries(folder + ".").Select(Path.GetFileName).Order())
        {
            var digits = shape.Match(name!).Groups["n"].Value;
            if (int.TryParse(digits, CultureInfo.InvariantCulture, out var number))
            {
                var rest = parts[(first + 1)..].Select(part => Placeholder().Replace(
                    part, place => place.Groups["width"].Success ? Fill(place.Value, number) : digits));
                yield return (number, folder + string.Join('/', [name, .. rest]));
            }
        }
    }

    private static Regex Shape(string part)
    {
        var literals = Placeholder().Replace(part, "*").Split('*').Select(Regex.Escape).ToList();
        return new Regex($"^{literals[0]}(?<n>[0-9]+){string.Join(@"0*\k<n>", literals[1..])}$");
    }

    [GeneratedRegex(@"\{[nN](:0?(?<width>[1-9]))?\}|\*", RegexOptions.ExplicitCapture)]
    private static partial Regex Placeholder();
}
