using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Cli.Tests.Runs;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using static ContractionCompiler.Cli.Tests.CorrelatorFiles;
using static ContractionCompiler.Cli.Tests.Distillation.DistilledRun;

namespace ContractionCompiler.Cli.Tests.Distillation;

public sealed class DistilledRunTests
{
    [SkippableTheory]
    [InlineData(Backend.Cpu)]
    [InlineData(Backend.OpenCL)]
    public void TheExampleMatchesADenseInverse(Backend backend)
    {
        Skip.If(
            backend == Backend.OpenCL && !Regex.IsMatch(Wickc.Run("devices").Output, @"\nopencl +0 (?!.*none:)"),
            "There is no OpenCL device.");
        var text = File.ReadAllText(TestFiles.Spec("distilled.toml"))
            .Replace("distilled.wick", "tiny.wick")
            .Replace("../tests/reference/random.nersc", "gauge.0");
        using var run = Create(
            $"{text}[contraction]\nbackend = \"{backend}\"", File.ReadAllText(TestFiles.Spec("distilled.wick")));

        AssertClose(TestFiles.Reference("distilled.expected.csv"), run.Correlators(), 1e-8);
    }

    [Fact]
    public void FullyDilutedNoiseGivesTheExactResult()
    {
        using var exact = Create(spec: WithCurrent);
        using var noisy = Create(Solved + "hits = 4", WithCurrent);

        AssertClose(exact.Correlators(), noisy.Correlators(), 1e-8);
    }

    [Fact]
    public void NoiseAveragesToTheExactResult()
    {
        const string Noise = """
            hits = 4
            time-dilution = "interlace 3"
            spin-dilution = "block 2"
            vector-dilution = "none"
            """;
        var count = Effort.Of("WICKC_NOISY_CONFIGURATIONS", 30);
        using var exact = Create(spec: WithCurrent);
        using var noisy = Create(Solved.Replace("1e-11", "1e-5") + Noise, WithCurrent, count);
        var samples = CorrelatorFile.Read(noisy.Correlators());

        foreach (var (k, expected) in CorrelatorFile.Read(exact.Correlators()).Single().Matrices.Index())
        {
            for (var t = 0; t < expected.TimeExtent; t++)
            {
                var deviations = samples.Select(sample => sample.Matrices[k][0, 0, t] - expected[0, 0, t]).ToList();
                var mean = deviations.Aggregate(Complex.Add) / count;
                var error = Math.Sqrt(deviations.Sum(one => Math.Pow((one - mean).Magnitude, 2)) / (count - 1) / count);
                Assert.InRange(mean.Magnitude / error, 0, 4);

                // One noise for all lines would be wrong by several times the value here.
                Assert.True(t > 0 || expected.Name == "axial" || error < 0.05 * expected[0, 0, t].Magnitude);
            }
        }
    }

    [Fact]
    public void KeptDataServeAnotherSpecAndAnotherRunWithNoSolves()
    {
        using var direct = Create();
        using var run = Create(Solved + "keep = \"kept\"", Pions.Replace("(0, 0, 1)", "(0, 0, 0)"));
        run.Run().Succeeds();
        var written = Kept();

        run.Folder.Write("tiny.wick", Pions);
        AssertClose(direct.Correlators(), run.Correlators());
        Assert.Equal(written, Kept());

        var names = Directory.GetFileSystemEntries(run.Folder["kept"]).Order().Select(Path.GetFileName).ToList();
        run.Folder.Write("run.toml", $"""
            spec = "tiny.wick"
            distillation.eigenvectors = "kept/{names[0]!.Replace(".0.", ".*.")}"
            propagators.light.perambulators = "kept/{names[1]![..^1]}*"
            """);
        File.Delete(run.Folder["gauge.0"]);
        AssertClose(direct.Correlators(), run.Correlators());
        Assert.Contains("0 to compute", run.Run().Succeeds().Error);

        File.Delete(run.Folder[$"kept/{names[1]}/class-2.h5"]);
        Assert.Contains("quark lines that start on the slice 2", run.Run().Error);

        Dictionary<string, DateTime> Kept() => Directory.GetFiles(run.Folder["kept"], "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.GetLastWriteTimeUtc);
    }

    [Fact]
    public void ARerunRepeatsOnlyWhatTheDistillationChanged()
    {
        using var run = Create(configurations: 2);
        run.Run("--shard", "1/2").Succeeds();

        Assert.Contains("1 to compute, 1 done", run.Run().Succeeds().Error);
        run.Folder.Write("run.toml", Solved + "keep = \"kept\"");
        Assert.Contains("0 to compute", run.Run().Succeeds().Error);
        run.Edit("run.toml", "[0.1, 2]", "[0.1, 3]");
        Assert.Contains("their settings differ", run.Run().Succeeds().Error);
    }

    [Fact]
    public void OneSpecMixesDistilledSmearedAndLocalMatricesOnGeneratedFields()
    {
        const string Smeared = """
            let fat q = gaussian (stout 0.1 1) 0.1 2 q
            let shell = correlators [ "pi", bilinear (fat u) gamma5 d (0, 0, 0) ]
            """;
        const string Generated = """
            spec = "tiny.wick"
            configurations = 0
            gauge = { lattice = [4, 4, 4, 4], beta = 2.1, thermalisation = 4 }
            propagators.light = { action = "wilson", mass = 0.1, residual = 1e-6 }

            """;
        const string Space = "distillation.eigenvectors = 2";
        using var both = Create(Generated + Space, Pions + Smeared);
        using var distilled = Create(Generated + Space);
        using var smeared = Create(Generated, $"let u, d = doublet \"light\"\n{Smeared}");

        var apart = new[] { distilled, smeared }.SelectMany(run => CorrelatorFile.Read(run.Correlators())[0].Matrices);
        CorrelatorFile.Write(both.Folder["apart.csv"], [new(0, [.. apart])]);

        AssertClose(both.Folder["apart.csv"], both.Correlators());
    }

    [Theory]
    [InlineData("eigenvectors = 3", "", "[distillation] needs a value for 'eigenvectors'")]
    [InlineData("eigenvectors = 3", "eigenvectors = 0", "run.toml(9): 'eigenvectors' must be a whole number")]
    [InlineData("eigenvectors = 3", "eigenvectors = \"v.h5\"", "'stout' is for eigenvectors that are found")]
    [InlineData("[0.1, 2]", "[2, 0.1]", "'stout' must list ρ")]
    [InlineData("stout", "stuot", "Did you mean 'stout'?")]
    [InlineData("stout = [0.1, 2]", "time-dilution = \"none\"", "needs 'hits'")]
    [InlineData("stout = [0.1, 2]", "hits = 4\nspin-dilution = \"half\"", "'spin-dilution' is wrong: expected full")]
    [InlineData("stout = [0.1, 2]", "keep = \"gauge.0\"", "This is a file")]
    [InlineData("mass = 0.1", "mass = 0.1\nhits = 4", "Give the noise in [distillation]")]
    [InlineData("mass = 0.1", "perambulators = \"p.h5\"", "'action' is for a propagator that is solved")]
    [InlineData("action = \"wilson\"\nmass = 0.1\nresidual = 1e-11", "perambulators = \"p\"", "very 'eigenvectors'")]
    [InlineData("files = \"gauge.{n}\"", "", "[gauge] needs 'files'")]
    [InlineData("[propagators.light]", "[meson-fields]", "files of meson fields have no names")]
    public void AMistakeIsNamedBeforeAnyWork(string old, string replacement, string message)
    {
        using var run = Create();
        run.Edit("run.toml", old, replacement);

        run.Run().IsRefused(message);
        Assert.False(Directory.Exists(run.Out));
    }
}
