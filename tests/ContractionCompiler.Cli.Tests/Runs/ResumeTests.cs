using ContractionCompiler.Cli.Runs;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Tests.Runs;

public sealed class ResumeTests : IDisposable
{
    private readonly TinyRun run = TinyRun.OnVectors(10, 20, 30);

    public ResumeTests() => Assert.Equal([10, 20, 30], Computed());

    public void Dispose() => run.Dispose();

    [Fact]
    public void ARerunComputesNothing() => Assert.Empty(Computed());

    [Fact]
    public void AChangedAnalysisRepeatsNoContraction()
    {
        run.Edit("tiny.wick", "module Tiny", "// A remark.\nmodule Tiny");

        Assert.Empty(Computed("--set", "from=2"));
    }

    [Fact]
    public void AChangedOperatorParameterRepeatsThemAll()
    {
        var before = Pion(20);

        Assert.Equal([10, 20, 30], Computed("--set", "z=3"));
        Assert.Equal(4, Pion(20) / before, 1e-12);
    }

    [Theory]
    [InlineData("tiny.wick", "(0, 0, 0) ]", "(0, 0, 0) * 2 ]")]
    [InlineData("run.toml", "[parameters]", "[contraction]\nprecision = 'single'\n[parameters]")]
    public void AChangedContractionRepeatsThemAll(string file, string old, string replacement)
    {
        run.Edit(file, old, replacement);

        Assert.Equal([10, 20, 30], Computed());
    }

    [Fact]
    public void AChangedInputIsRepeatedAloneEvenIfItKeepsItsTime()
    {
        var (path, time) = (run.Folder["light.20.h5"], File.GetLastWriteTimeUtc(run.Folder["light.20.h5"]));
        File.Copy(run.Folder["light.10.h5"], path, overwrite: true);
        File.SetLastWriteTimeUtc(path, time);

        Assert.Equal([20], Computed());
        Assert.Equal(Pion(10), Pion(20));
    }

    [Fact]
    public void ADamagedOrMisplacedResultIsRepeated()
    {
        var before = run.Results;
        File.Copy(run.Folder["out/configurations/10.h5"], run.Folder["out/configurations/30.h5"], overwrite: true);
        run.Folder.Write("out/configurations/20.h5", "cut");

        Assert.Equal([20, 30], Computed());
        Assert.Equal(before, run.Results);
    }

    [Fact]
    public void ADamagedInputIsReportedAndItsOldResultLeftOut()
    {
        File.WriteAllBytes(run.Folder["light.20.h5"], File.ReadAllBytes(run.Folder["light.20.h5"])[..5000]);
        File.Copy(run.Folder["light.10.h5"], run.Folder["light.40.h5"]);

        run.Run().IsRefused("configuration 20", "light.20.h5", "1 of 4 configurations failed");

        Assert.Equal([10, 30, 40], CorrelatorFile.Read(run.Folder["out/correlators.csv"]).Select(m => m.Configuration));
        Assert.Contains("Left out: configuration 20", File.ReadAllText(run.Folder["out/report.html"]));
    }

    [Fact]
    public void ASolverThatFailsIsReportedAndStoresNothing()
    {
        run.Folder.Write("run.toml", $"{TinyRun.Generated}\nmax-iterations = 1");

        var failed = run.Run();

        Assert.Equal(1, failed.Status);
        Assert.Contains("6 of 6 configurations failed", failed.Error);
        Assert.Equal(3, run.Stored);
    }

    [Fact]
    public void ALargeInputIsKnownByItsSizeTimeAndSamples()
    {
        var (path, time) = (run.Folder["large"], DateTime.UnixEpoch.AddYears(50));
        string Digest(byte last, DateTime written)
        {
            using (var file = File.OpenHandle(path, FileMode.Create, FileAccess.Write))
            {
                RandomAccess.Write(file, [last], InputDigest.LargestReadWhole);
            }

            File.SetLastWriteTimeUtc(path, written);
            return InputDigest.Of(path);
        }

        Assert.Equal(Digest(1, time), Digest(1, time));
        Assert.Distinct([Digest(1, time), Digest(2, time), Digest(1, time.AddSeconds(1))]);
    }

    private List<int> Computed(params string[] options) =>
    [
        .. run.Run(options).Succeeds().Error.Split('\n').Select(line => line.Split(' '))
            .Where(words => words is ["Configuration", _, "took", ..])
            .Select(words => int.Parse(words[1], System.Globalization.CultureInfo.InvariantCulture)),
    ];

    private double Pion(int configuration) => CorrelatorFile.Read(run.Folder["out/correlators.csv"])
        .Single(measurement => measurement.Configuration == configuration).Matrices[0][0, 0, 1].Real;
}
