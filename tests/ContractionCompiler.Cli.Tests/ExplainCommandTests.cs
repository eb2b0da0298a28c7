using System.Globalization;
using System.Xml.Linq;

namespace ContractionCompiler.Cli.Tests;

public sealed class ExplainCommandTests
{
    private static readonly string Paper = TestFiles.Spec("timelike-pion.wick");

    [Fact]
    public void ThePapersTwoPionElementHasBoxAndDirectDiagramsOnly()
    {
        var lines = Wickc.Run("explain", Paper).Succeeds().Output.Split('\n');
        var elements = lines.Where(line => line.Contains("⟨pipi pipi†⟩", StringComparison.Ordinal)).ToList();
        Assert.Equal(5, elements.Count);
        Assert.All(elements, line => Assert.Contains(
            "leaving 16 box and 8 direct diagrams; no crossed one arises; the disconnected ones cancel", line));
    }

    [Fact]
    public void ShowsOneMatrixInFull()
    {
        var text = Wickc.Run("explain", Paper, "--matrix", "set2", "--all").Succeeds().Output;
        Assert.DoesNotContain("set1:", text);
        Assert.Equal(1 + 4 + 4 + 24, text.Split('\n').Count(line => line.Contains(" tr[γ", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheFileNameChoosesTheFormat()
    {
        using var folder = new ScratchFolder();
        Wickc.Run("explain", Paper, "--out", folder["diagrams.svg"]).Succeeds();
        Wickc.Run("explain", Paper, "--out", folder["diagrams.tex"]).Succeeds();
        Assert.Equal("svg", XDocument.Load(folder["diagrams.svg"]).Root!.Name.LocalName);
        Assert.Equal(Wickc.Run("explain", Paper, "--format", "latex").Output, File.ReadAllText(folder["diagrams.tex"]));
    }

    [Fact]
    public void RefusesAnUnknownMatrixOrFormat()
    {
        Wickc.Run("explain", Paper, "--matrix", "pino0").IsRefused("'pino0'", "'pion0'");
        Wickc.Run("explain", Paper, "--format", "pdf").IsRefused("pdf");
    }

    [Fact]
    public void TheDistilledRhoTakesAHundredthOfTheFlopsOfDenseChains()
    {
        var text = Wickc.Run("explain", TestFiles.Spec("rho-distilled.wick")).Succeeds().Output;
        Assert.Contains("24³×48, 64 eigenvectors, exact distillation", text);
        Assert.InRange(Figure(text, "Diagrams", 1) / Figure(text, "Diagrams", 0), 100, double.MaxValue);
    }

    [Fact]
    public void SolutionsThatOutgrowTheBudgetGoToScratchSpace()
    {
        using var folder = new ScratchFolder();
        folder.Write("current.wick", Distillation.DistilledRun.WithCurrent);
        string[] sizes = ["--lattice", "24,24,24,48", "--eigenvectors", "64", "--sources", "0", "--memory", "16GiB"];

        var text = Wickc.Run(["explain", folder["current.wick"], .. sizes]).Succeeds().Output;

        Assert.Matches(@"Scratch file +30\.4 GiB", text); // 768 N L³ T bytes
    }

    [Fact]
    public void SolvesAreCountedForTheSourcesAndTheDilution()
    {
        using var folder = new ScratchFolder();
        var spec = folder.Write("pion.wick", """
            open Std
            let m = correlators [ "pi", bilinear (distil u) gamma5 (distil d) rest ]
            """);
        string[] job = ["explain", spec, "--lattice", "8x16", "--eigenvectors", "12"];
        double Solves(params string[] options) =>
            Figure(Wickc.Run([.. job, .. options]).Succeeds().Output, "Distilled solves", 0);

        // The line back from the sink is the γ5 conjugate of an exact one, but needs solves of its own with noise.
        Assert.Equal(2 * 4 * 12, Solves("--sources", "0,8"));
        Assert.Equal(2 * 4 * 4 * 3, Solves("--hits", "2", "--time-dilution", "I4", "--vector-dilution", "block 3"));
        Wickc.Run([.. job, "--hits", "1"]).IsRefused("at least 2 hits");
        Wickc.Run([.. job, "--spin-dilution", "none"]).IsRefused("--spin-dilution", "--hits");
        Wickc.Run("explain", Paper, "--eigenvectors", "8").IsRefused("--eigenvectors");
    }

    private static double Figure(string text, string row, int column) => double.Parse(
        text.Split('\n').Last(line => line.StartsWith(row, StringComparison.Ordinal))[row.Length..]
            .Split(["flops", " "], StringSplitOptions.RemoveEmptyEntries)[column],
        CultureInfo.InvariantCulture);
}
