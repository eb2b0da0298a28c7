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
}
