namespace ContractionCompiler.Cli.Tests;

public sealed class AnalyseTests : IDisposable
{
    private static readonly string[] Closure = ["L=24", "aInverse=1759", "pionFrom=8", "deltaT=6", "tR=9", "window=6"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("zV=1.3936")]
    [InlineData("bootstrap=40", "binSize=2", "freeShift=1")]
    public void TheClosureEnsembleGivesBackItsTruth(params string[] more)
    {
        var run = Analyse(TestFiles.Spec("timelike-pion.wick"), [.. Closure, .. more]).Succeeds();
        Assert.Contains("819.0(", run.Output);
        AssertLevelsAreTrue();
        var fits = Fits();
        foreach (var row in CsvTable.Read(TestFiles.Reference("closure.fit.expected.csv"), "name").Rows)
        {
            Assert.Equal(row.Number("value"), fits[row.Text("name")], 1e-6 * Math.Abs(row.Number("value")));
        }

        Assert.Contains(FileHash.Of(TestFiles.Reference("closure.csv")), File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public void TheStagesBeyondThePaperAgreeWithItsTruth()
    {
        var run = Analyse(TestFiles.Spec("beyond-the-paper.wick"), [.. Closure, "bootstrap=30"]).Succeeds();
        var fits = Fits();
        Assert.Equal(819, fits["m_rho"], 1e-3);
        Assert.Equal(1, fits["chargeTest.charge"], 1e-5);
        Assert.InRange(fits["thriceSubtracted.r2"], OmnesRadius(0.946, 1.124), OmnesRadius(0.672, 0.719));
        Assert.Equal(fits["a_mu"], fits["a_mu_levels"], 0.1 * fits["a_mu"]);
        Assert.Equal(819, fits["breitWigner.m_rho"], 2.0);
        Assert.Equal("", run.Error);

        // The truth is F_GS P(s), and this model is F_GS exp(p1 s + p2 s²). Its ⟨r²⟩ lies between those of the
        // curves that meet the truth at the two highest levels and at the two lowest.
        static double OmnesRadius(double energy1, double energy2)
        {
            const double Peak = 0.819 * 0.819, C0 = 1.2170167, C1 = 0.29, C2 = -0.05, GeVFermi = 0.1973270;
            static double Slope(double s) => Math.Log(C0 + C1 * (s - Peak) + C2 * (s - Peak) * (s - Peak)) / s;
            var (s1, s2) = (energy1 * energy1, energy2 * energy2);
            var p1 = (s2 * Slope(s1) - s1 * Slope(s2)) / (s2 - s1);
            return 0.4066559 + 6 * GeVFermi * GeVFermi * (p1 - (C1 - 2 * C2 * Peak));
        }
    }

    [Fact]
    public void OneConfigurationIsRefusedByName()
    {
        var path = TestFiles.Reference("timelike-pion.expected.csv");
        AnalyseFile(TestFiles.Spec("timelike-pion.wick"), path, Closure).IsRefused(path, "one configuration");
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void ASpecWithNoFiniteVolumeStageNeedsNoBoxAndNoScale()
    {
        var spec = scratch.Write("spectrum.wick", """
            module Spectrum
            let u, d = doublet "light"
            let pion0 = correlators [ "pi", bilinear u gamma5 d (0, 0, 0) ]
            let pion1 = correlators [ "pi", bilinear u gamma5 d (0, 0, 1) ]
            let data = fitDispersion (2 * parameter "from" + 1) [ pion0; pion1 ]
            let solved = gevp 3 pion1
            let each = [ fitLevels 4 solved; pion0 |> removeConstant 2 |> gevp 3 |> projectState 0 5 |> fitPlateau 4 9 ]
            """);
        Analyse(spec, "from=3").Succeeds();
        Assert.Equal(291.8 / 1759, Fits()["m_pi"], 1e-9);
        var rows = CsvTable.Read(scratch["out/levels.csv"], "name").Rows;
        Assert.False(rows[0].Has("ecm"));
        Assert.Equal(291.8 / 1759, rows[1].Number("ecm"), 1e-8);
        Analyse(spec, "from=3.2").IsRefused("'from' is 7.4", "whole number");
    }

    [Fact]
    public void MatricesWithTheSameOperatorsEachReadTheirOwnData()
    {
        var spec = scratch.Write("twins.wick", """
            open Std
            let particle _ = correlators [ "pi", piPlus rest ]
            let pion1 = particle 1
            let pion0 = particle 0
            let fits = [ pion1 |> notPeriodic |> fitPlateau 2 3; pion0 |> fitPlateau 8 20 ]
            """);

        var run = Analyse(spec, "L=24").Succeeds();

        var rows = CsvTable.Read(scratch["out/levels.csv"], "name").Rows;
        Assert.Equal(["pion1", "pion0"], rows.Select(row => row.Text("name")));
        Assert.Equal(double.Hypot(291.8 / 1759, 2 * Math.PI / 24), rows[0].Number("energy"), 1e-4);
        Assert.Equal(291.8 / 1759, rows[1].Number("energy"), 1e-8);
        Assert.DoesNotContain("pion0", run.Error);
    }

    [Fact]
    public void CorrelatorsGoThroughPyerrorsFormatAndBack()
    {
        var spec = TestFiles.Spec("timelike-pion.wick");
        Analyse(spec, [.. Closure, "--pyerrors"]).Succeeds();
        File.Delete(scratch["out/levels.csv"]);
        AnalyseFile(spec, scratch["out/correlators.json.gz"], Closure).Succeeds();
        AssertLevelsAreTrue();
    }

    [Theory]
    [InlineData("tR", null, "needs 'tR'")]
    [InlineData("tR", "tR=9.5", "'tR' is 9.5")]
    [InlineData("tR", "tR=30", "set1: the reference time 30")]
    [InlineData("deltaT", "deltaT=48", "does not fit in T = 48")]
    [InlineData("L", "L=-24", "must be positive")]
    [InlineData("window", "windw=6", "Did you mean 'window'?")]
    [InlineData("none", "binSize=16", "at least two bins")]
    public void ABadParameterIsRefusedAndNothingIsWritten(string without, string? with, string phrase)
    {
        var settings = Closure.Where(setting => setting.Split('=')[0] != without).Append(with).OfType<string>();
        Analyse(TestFiles.Spec("timelike-pion.wick"), [.. settings]).IsRefused(phrase);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void AMissingMatrixIsRefusedByItsFile()
    {
        var lines = File.ReadLines(TestFiles.Reference("closure.csv")).Where(line => !line.Contains("set3"));
        var path = scratch.Write("some.csv", string.Join('\n', lines));
        AnalyseFile(TestFiles.Spec("timelike-pion.wick"), path, Closure).IsRefused("some.csv", "no correlator 'set3'");
    }

    private Wickc Analyse(string spec, params string[] settings) =>
        AnalyseFile(spec, TestFiles.Reference("closure.csv"), settings);

    private Wickc AnalyseFile(string spec, string correlators, string[] settings) =>
        Wickc.Run(["analyse", spec, "--correlators", correlators, "--out", scratch["out"], "--set", .. settings]);

    private Dictionary<string, double> Fits() =>
        CsvTable.Read(scratch["out/fit.csv"], "name").Rows.ToDictionary(
            row => row.Text("name"), row => row.Number("value"));

    private void AssertLevelsAreTrue()
    {
        var expected = CsvTable.Read(TestFiles.Reference("closure.levels.expected.csv"), "name").Rows;
        var actual = CsvTable.Read(scratch["out/levels.csv"], "name").Rows;
        Assert.Equal(expected.Select(row => row.Text("name")), actual.Select(row => row.Text("name")));
        foreach (var (truth, row) in expected.Zip(actual))
        {
            Assert.All(["ecm", "delta", "form_factor"], column =>
            {
                Assert.Equal(truth.Number(column), row.Number(column), 1e-6 * truth.Number(column));
                Assert.InRange(row.Number($"{column}_err"), 1e-3 * truth.Number(column), 0.2 * truth.Number(column));
            });
        }
    }
}
