using static ContractionCompiler.Cli.Tests.CorrelatorFiles;
using static ContractionCompiler.Cli.Tests.Distillation.DistilledRun;

namespace ContractionCompiler.Cli.Tests.Distillation;

/// <summary>From a gauge field to correlators with 'propagators' and 'contract'.</summary>
public sealed class DistilledCommandTests : IDisposable
{
    private const string Solve = "propagators gauge.0 --eigenvectors v.h5 --action wilson --mass 0.1 --residual 1e-11";
    private const string Contract = "contract tiny.wick --eigenvectors v.h5 --perambulators light=p.h5";

    private readonly Runs.TinyRun run = Create();

    public DistilledCommandTests() => Run("propagators gauge.0 --eigenvectors 3 --stout 0.1,2 --out v.h5").Succeeds();

    [Fact]
    public void StoredSolutionsGiveWhatARunDoes()
    {
        run.Folder.Write("tiny.wick", WithCurrent);
        Run($"{Solve} --out p.h5").Succeeds();
        Run($"{Contract} --out c.csv").IsRefused("p.h5", "axial", "local current");

        Run($"{Solve} --solutions --out p.h5").Succeeds();
        var contraction = Run($"{Contract} --gauge gauge.0 --out c.csv").Succeeds();

        Assert.DoesNotContain("warning", contraction.Error);
        AssertClose(run.Correlators(), run.Folder["c.csv"]);
        Assert.Matches("stout_steps +2", Run("inspect v.h5").Succeeds().Output);
        Assert.Matches(@"solutions +stored[\s\S]*source slices +all", Run("inspect p.h5").Succeeds().Output);
    }

    [Fact]
    public void AFewSourceSlicesServeTheCorrelatorsThatStartThere()
    {
        Run($"{Solve} --out p.h5").Succeeds();
        Run($"{Contract} --sources 1,4 --out all.csv").Succeeds();

        Run($"{Solve} --sources 1,4 --out p.h5").Succeeds();
        Run($"{Contract} --sources 1,4 --out few.csv").Succeeds();

        AssertClose(run.Folder["all.csv"], run.Folder["few.csv"], 1e-8);
        Run($"{Contract} --out c.csv").IsRefused("p.h5", "it has only those from 1, 4");
    }

    [Fact]
    public void TooFewNoisesAndSharedOnesAreNamed()
    {
        Run($"{Solve} --hits 2 --time-dilution B2 --vector-dilution none --out p.h5").Succeeds();
        Run($"{Contract} --out c.csv").IsRefused("pions", "at least 4 hits");

        run.Folder.Write("tiny.wick", """
            let kaon = bilinear (distil (singlet "light")) gamma5 (distil (singlet "strange")) (0, 0, 0)
            let m = correlators [ "k", kaon ]
            """);
        Assert.Contains("share a noise", Run($"{Contract} strange=p.h5 --out c.csv").Succeeds().Error);
    }

    [Fact]
    public void DamagedAndMismatchedFilesAreRefused()
    {
        Run($"{Solve} --out p.h5").Succeeds();
        Run("propagators gauge.0 --eigenvectors 3 --out thin.h5").Succeeds();
        Run($"{Contract.Replace("v.h5", "thin.h5")} --out c.csv").IsRefused("p.h5", "other eigenvectors than");

        var bytes = File.ReadAllBytes(run.Folder["p.h5"]);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(run.Folder["p.h5"], bytes);

        Run($"{Contract} --out c.csv").IsRefused("p.h5", "does not match its checksum");
        Run("inspect p.h5").IsRefused("p.h5", "does not match its checksum");
        Assert.False(File.Exists(run.Folder["c.csv"]));
    }

    [Theory]
    [InlineData($"{Solve} --out v.h5", "This is an input")]
    [InlineData($"{Contract} --out v.h5", "This is an input")]
    [InlineData($"{Solve} --time-block 2 --out p.h5", "--time-block is for all-to-all vectors")]
    [InlineData($"{Solve} --spin-dilution none --out p.h5", "needs --hits")]
    [InlineData($"{Solve} --hits 1 --vector-dilution I5 --out p.h5", "3 eigenvectors cannot be diluted into 5")]
    [InlineData($"{Solve} --sources 6 --out p.h5", "the lattice has 0 to 5")]
    [InlineData("propagators gauge.0 --eigenvectors 3 --action wilson --out p.h5", "Make these first")]
    [InlineData("propagators gauge.0 --eigenvectors 3 --stout 0,1,2 --out p.h5", "as in 0.12,10")]
    [InlineData("propagators gauge.0 --action wilson --mass 1 --solutions --out p.h5", "needs --eigenvectors")]
    [InlineData("contract tiny.wick --perambulators light=v.h5 --out c.csv", "give --eigenvectors PATH")]
    [InlineData("contract tiny.wick --eigenvectors v.h5 --out c.csv", "--perambulators light=PATH")]
    [InlineData("contract tiny.wick --eigenvectors v.h5 --perambulators light=v.h5 --out c.csv", "hold perambulators")]
    [InlineData("contract tiny.wick --eigenvectors gauge.0 --perambulators light=p --out c.csv", "hold eigenvectors")]
    [InlineData($"{Contract} --out c.csv", "p.h5: There is no such file")]
    [InlineData("contract tiny.wick --list-fields", "files of meson fields have no names")]
    public void AMistakeIsNamed(string line, string message) => Run(line).IsRefused(message);

    [Fact]
    public void SmearedQuarksTakeTheirLinksFromTheGaugeField()
    {
        string[] line =
        [
            "contract", TestFiles.Reference("smeared.wick"), "--vectors", $"light={TestFiles.Reference("light.h5")}",
            $"strange={TestFiles.Reference("strange.h5")}", "--out", run.Folder["c.csv"],
        ];

        Wickc.Run(line).IsRefused("give --gauge FILE");
        Wickc.Run([.. line, "--gauge", Gauge]).Succeeds();

        AssertClose(TestFiles.Reference("smeared.expected.csv"), run.Folder["c.csv"]);
    }

    public void Dispose() => run.Dispose();

    // A word that ends like a file's name is one in the run's folder.
    private Wickc Run(string line) => Wickc.Run([.. line.Split(' ').Select(word =>
        Path.GetExtension(word) is ".0" or ".h5" or ".csv" or ".wick" && word.IndexOf('=') + 1 is var start
            ? word[..start] + run.Folder[word[start..]]
            : word)]);
}
