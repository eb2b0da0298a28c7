using System.Net;
using System.Text.RegularExpressions;
using ContractionCompiler.Correlators;
using ContractionCompiler.Generator;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Runs;

/// <summary>A report of release 0.1.0 quotes the run's spec, and has the hash of the correlators it gave.</summary>
internal static partial class FirstReleaseReport
{
    /// <summary>The correlators that a folder's report shows to be of a spec. There are none in any doubt.</summary>
    public static IReadOnlyList<Measurement> CorrelatorsOf(string spec, string folder) => InputGuard.Exempt(() =>
    {
        try
        {
            var page = TextFile.Read(Path.Combine(folder, "report.html"));
            var table = Path.Combine(folder, "correlators.csv");
            return IsOfContraction(page, table) && SpecIn(page) == spec ? CorrelatorFile.Read(table) : [];
        }
        catch (InputException)
        {
            return [];
        }
    });

    // Only a run that contracted states a precision. `wickc analyse` may have put any spec to the same table.
    private static bool IsOfContraction(string page, string table) => ((string[])
    [
        """<meta name="generator" content="ContractionCompiler 0.1.0""",
        "<tr><td>Data</td><td>precision = ",
        $"<tr><td>correlators.csv</td><td>SHA-256: {FileHash.Of(table)}</td>",
    ]).All(page.Contains);

    // The files that a spec opened are not quoted. With none on offer, such a spec fails to compile.
    private static string? SpecIn(string page)
    {
        var text = WebUtility.HtmlDecode(Listing().Match(page).Groups["text"].Value);
        return page.Contains($"SHA-256 of its text: {FileHash.OfText(text)}")
            && SpecCompilation.Create(new SpecSource("Reported.wick", text)).Spec is { } compiled
                ? Stamp.SpecOf(Fingerprint.Of(compiled))
                : null;
    }

    [GeneratedRegex("<pre>(?<text>[^<]*)</pre>", RegexOptions.RightToLeft)]
    private static partial Regex Listing();
}
