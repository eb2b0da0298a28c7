using System.Text.RegularExpressions;

namespace ContractionCompiler;

/// <summary>The files that an analysis wrote into a folder, kept there so that the next can remove them.</summary>
internal static partial class ResultList
{
    public const string FileName = ".wickc-results";

    private const string Heading = "# wickc results, version 1";
    private const string Report = "report.html";

    // A copy of a folder spreads its files' times by about this much.
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(5);

    /// <summary>The list of all that a folder holds, as sha256sum writes it.</summary>
    public static string Of(string folder) => string.Concat(Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
        .Order(StringComparer.Ordinal)
        .Select(path => $"{Hash(path)}  {Path.GetRelativePath(folder, path).Replace('\\', '/')}\n")
        .Prepend($"{Heading}\n"));

    /// <summary>The names of the files that the last analysis wrote, and that no one has changed since.</summary>
    public static IEnumerable<string> Unchanged(string folder) =>
        File.Exists(Path.Combine(folder, FileName)) ? Listed(folder) : Linked(folder, "");

    private static IEnumerable<string> Listed(string folder) =>
        from line in File.ReadAllLines(Path.Combine(folder, FileName)) is [Heading, .. var lines] ? lines : []
        let parts = line.Split("  ", 2)
        where parts is [_, var name] && IsPlainFile(folder, name) && Hash(Path.Combine(folder, name)) == parts[0]
        select parts[1];

    // Release 0.1.0 kept no list, but its report links every figure, table and further report.
    private static IEnumerable<string> Linked(string folder, string prefix)
    {
        var report = Path.Combine(folder, prefix + Report);
        var page = IsPlainFile(folder, prefix + Report) ? File.ReadAllText(report) : "";
        if (!page.Contains("""<meta name="generator" content="ContractionCompiler """, StringComparison.Ordinal))
        {
            return [];
        }

        var links = Link().Matches(page).Select(link => link.Groups["name"].Value).ToList();
        var own = links.Concat([Report, "levels.csv", "fit.csv", "results.json.gz", "correlators.json.gz"])
            .Select(name => prefix + name)
            .Where(name => IsPlainFile(folder, name) && Age(Path.Combine(folder, name)).Duration() <= Slack);
        return prefix == "" && links.Contains($"paper/{Report}") ? own.Union(Linked(folder, "paper/")) : own;

        TimeSpan Age(string path) => File.GetLastWriteTimeUtc(report) - File.GetLastWriteTimeUtc(path);
    }

    private static bool IsPlainFile(string folder, string name) =>
        !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..")
        && new FileInfo(Path.Combine(folder, name)) is { Exists: true, LinkTarget: null };

    private static string Hash(string path) => InputGuard.Exempt(() => FileHash.Of(path));

    [GeneratedRegex("""<a (class="file" )?href="(?<name>(figures|tables|paper)/[^"/]+)">""")]
    private static partial Regex Link();
}
