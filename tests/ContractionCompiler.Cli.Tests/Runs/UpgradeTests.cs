namespace ContractionCompiler.Cli.Tests.Runs;

/// <summary>Runs into folders that release 0.1.0 wrote.</summary>
public sealed class UpgradeTests : IDisposable
{
    private const string Trial = "Contracting configuration";

    private readonly TinyRun run = TinyRun.OnVectors(10, 20, 30).WithResultsOf("vectors");

    public void Dispose() => run.Dispose();

    [Fact]
    public void TheyResumeWithNothingToCompute()
    {
        var stored = File.ReadAllBytes(run.Folder["out/configurations/20.h5"]);
        run.Edit("tiny.wick", "module Tiny", "// A remark.\nmodule Tiny");

        var (first, second) = (run.Run().Succeeds().Error, run.Run().Succeeds().Error);

        Assert.All([first, second], log => Assert.Contains("0 to compute, 3 done already", log));
        Assert.DoesNotContain(Trial, first + second);
        Assert.Equal(stored, File.ReadAllBytes(run.Folder["out/configurations/20.h5"]));
        var old = File.ReadLines(Fixtures.Path("release-0.1.0/vectors/correlators.csv")).Skip(1);
        Assert.Equal(old.Select(row => $"{row},6,2"), File.ReadLines(run.Folder["out/correlators.csv"]).Skip(1));
    }

    [Fact]
    public void SoDoesAGeneratedEnsemble()
    {
        using var generated = new TinyRun().WithResultsOf("generated");

        Assert.Contains("0 to compute, 6 done already", generated.Run().Succeeds().Error);
        Assert.False(Directory.Exists(generated.Folder["out/gauge"]));
    }

    [Fact]
    public void WithNoReportOneContractionVouchesForAllShards()
    {
        File.Delete(run.Folder["out/report.html"]);

        var (shard, rest) = (run.Run("--shard", "0/2").Succeeds().Error, run.Run().Succeeds().Error);

        Assert.Contains("configuration 10 came out the same", shard);
        Assert.Contains("0 to compute, 3 done already", rest);
        Assert.DoesNotContain(Trial, rest);
    }

    [Fact]
    public void AChangedSpecIsNeverAccepted()
    {
        run.Edit("tiny.wick", "(0, 0, 0) ]", "(0, 0, 0) * 1000001 / 1000000 ]");

        var log = run.Run().Succeeds().Error;

        Assert.Contains("no longer hold: 2, because this spec does not give 0.1.0's values", log);
        Assert.All((int[])[10, 20, 30], number => Assert.Equal(
            File.ReadAllBytes(Fixtures.Path($"release-0.1.0/vectors/configurations/{number}.h5")),
            File.ReadAllBytes(Directory.GetFiles(run.Folder[$"out/configurations/superseded/{number}"]).Single())));
    }

    [Fact]
    public void NorIsAChangedInput()
    {
        File.Copy(run.Folder["light.10.h5"], run.Folder["light.20.h5"], overwrite: true);

        var log = run.Run().Succeeds().Error;

        Assert.Contains("1 to compute, 2 done already", log);
        Assert.Contains("no longer hold: 1, because their input files have changed", log);
    }

    [Fact]
    public void AReplacedResultIsKeptUntilToldAndComesBack()
    {
        run.Run().Succeeds();

        Assert.Contains("(then z = 1.5; now z = 3)", run.Run("--set", "z=3").Succeeds().Error);
        Assert.Contains("0 to compute", run.Run("--discard-superseded").Succeeds().Error);
        Assert.False(Directory.Exists(run.Folder["out/configurations/superseded"]));
        Assert.Equal(3, run.Stored);
    }

    [Fact]
    public void TheirStaleFiguresGoAndNothingElse()
    {
        run.Folder.Write("out/figures/mine.svg", "<svg/>");

        LevelNotationTests.Phases(Fixtures.Path("files/frames.csv"), run.Out).Succeeds();

        Assert.False(File.Exists(run.Folder["out/figures/pion-diagonal.svg"]));
        Assert.False(File.Exists(run.Folder["out/tables/operators.tex"]));
        Assert.True(File.Exists(run.Folder["out/figures/mine.svg"]) && File.Exists(run.Folder["out/correlators.csv"]));
        Assert.Equal(3, run.Stored);
    }
}
