namespace ContractionCompiler.Cli.Tests;

/// <summary>Data that break an assumption give the right number, or a warning that names the cause.</summary>
public sealed class DoubtfulDataTests : IDisposable
{
    private const string Paper = "L=24 aInverse=1759 pionFrom=8 deltaT=6 tR=9 window=6";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("dispersion", "outside/etas-folded.csv", "a=12", "folded", "time dependence")]
    [InlineData("plateau", "outside/etab.csv", "a=6 b=10", "notPeriodic", "time dependence")]
    [InlineData("plateau", "open-boundary.csv", "a=10 b=22", "notPeriodic", "time dependence")]
    [InlineData("gevp", "sign-flipped.csv.gz", "tR=3 w=6", "C[o1, o0] is minus the conjugate", "not Hermitian")]
    [InlineData("gevp", "lower-triangle-zero.csv.gz", "tR=3 w=6", "C[o1, o0] is zero", "not Hermitian")]
    [InlineData("plateau", "poor-plateau.csv", "a=8 b=16", "p = 0.0000", "poor fit")]
    [InlineData("plateau", "two-streams.csv.gz", "a=2 b=4", "binSize", "autocorrelated")]
    [InlineData("plateau", "outside/etas-repeated.csv", "a=12 b=30", "identical data", "repeated data")]
    [InlineData("paper", "pion-excited.csv.gz", Paper, "pion0: an excited state", "excited states")]
    [InlineData("paper", "excited.csv.gz", Paper, "an excited state", "excited states")]
    public void AFaultIsNamedAndFlaggedEverywhere(string spec, string file, string settings, string cause, string flag)
    {
        var run = Analyse(Spec(spec), file, settings);
        Assert.Contains(cause, run.Error);
        Assert.All([run.Output, Text("fit.csv") + Text("levels.csv"), Text("report.html")], text =>
            Assert.Contains(flag, text));
    }

    [SkippableTheory]
    [InlineData("dispersion", "outside/etas-folded.csv", "a=12 T=64", 0.4162, 0.0002)]
    [InlineData("plateau", "outside/etas-60.csv", "a=12 b=30", 0.41626, 0.00001)]
    [InlineData("plateau", "outside/some-slices.csv", "a=12 b=30 T=64", 0.4162, 0.002)]
    [InlineData("plateau", "outside/replicas.csv", "a=12 b=30", 0.4162, 0.002)]
    [InlineData("open", "open-boundary.csv", "a=10 b=22", 0.2, 0.0005)]
    [InlineData("open", "outside/etab.csv", "a=6 b=10", 0.256, 0.002)]
    [InlineData("open", "outside/etab-from-1.csv", "a=6 b=10 tSource=1", 0.256, 0.01)]
    [InlineData("plateau", "weights.csv", "a=4 b=10", 0.4024, 0.0003)]
    public void DataThatAreDescribedRightlyGiveTheirMass(
        string spec, string file, string settings, double mass, double within)
    {
        Assert.DoesNotContain("symmetric", Analyse(Spec(spec), file, settings).Error);
        Assert.Equal(
            mass, spec == "dispersion" ? Fit("m_pi").Number("value") : Rows("levels.csv")[0].Number("energy"), within);
    }

    [SkippableFact]
    public void AnOutlierIsNamedAndDoesNotShrinkTheError()
    {
        Assert.Matches(@"configuration \d+ is an outlier",
            Analyse(Spec("plateau"), "outside/etas-60-one-shifted.csv", "a=12 b=30").Error);
        Assert.InRange(Rows("levels.csv")[0].Number("energy_err"), 0.00024, 1);
    }

    [Fact]
    public void SinhElementsAndTheVacuumLeaveTheTrueLevels()
    {
        var run = Analyse(Spec("sinh-and-vacuum"), "sinh-and-vacuum.csv.gz", "tR=4 window=6");
        Assert.All(["WICK507", "levels off at a constant"], phrase => Assert.Contains(phrase, run.Error));

        var text = File.ReadAllText(Spec("sinh-and-vacuum")).Replace("s0 |>", "s0 |> subtractVacuum |>");
        Analyse(scratch.Write("subtracted.wick", text), "sinh-and-vacuum.csv.gz", "tR=4 window=6");
        Assert.Equal(4, Rows("levels.csv").Count);
        Assert.All(Rows("levels.csv").Zip([0.2, 0.8, 0.4, 0.7]), each => Assert.Equal(
            each.Second, each.First.Number("energy"), Math.Min(0.03, 3 * each.First.Number("energy_err"))));
    }

    [Theory]
    [InlineData("paper", "fifty.csv.gz", "r2", 0.323, 2)]
    [InlineData("averaged", "excited.csv.gz", "m_rho", 819, 3)]
    public void NoisyEnsemblesHoldTheirTruth(string spec, string file, string name, double truth, double errors)
    {
        Assert.Contains("zV acts in the contraction", Analyse(Spec(spec), file, Paper + " zV=1.3936").Error);
        Assert.Equal(truth, Fit(name).Number("value"), errors * Fit(name).Number("error"));
    }

    [Fact]
    public void ACurrentAtTheSinkAloneGivesTheClosureTruth()
    {
        Assert.Equal(
            "", Analyse(TestFiles.Reference("sink-current.wick"), "../closure-sink-current.csv.gz", Paper).Error);
        AssertClosure();
    }

    [Fact]
    public void EveryKindOfFitReachesTheFormFactorWithTheErrorsOfItsInputs()
    {
        var spec = TestFiles.Spec("practical-fits.wick");
        Analyse(spec, "../closure.csv", Paper + " z=1");
        AssertClosure();
        var (before, mass) = (Rows("levels.csv")[0], Fit("m_rho").Number("error"));

        Analyse(spec, "../closure.csv", Paper + " z=2 zErr=0.2 aInverseErr=17.59");
        var (after, value) = (Rows("levels.csv")[0], 2 * before.Number("form_factor"));
        Assert.Equal(value, after.Number("form_factor"), 1e-5);
        Assert.Equal(
            double.Hypot(2 * before.Number("form_factor_err"), 0.1 * value), after.Number("form_factor_err"), 1e-4);
        Assert.Equal(double.Hypot(mass, 8.19), Fit("m_rho").Number("error"), 1e-3);
    }

    [Fact]
    public void TablesOfLevelsAreJudgedToo()
    {
        Wickc Phases(string table, params string[] more) =>
            Wickc.Run(["phases", Data(table), "--out", scratch["out"], .. more]).Succeeds();
        Assert.Contains("g held", Phases(
            "bound-rho.levels.csv", "--samples", Data("bound-rho.samples.csv"), "--set", "L=8", "mPi=0.787").Output);
        Assert.DoesNotContain(Rows("fit.csv"), row => row.Text("name") == "g");

        Assert.Contains(
            "is poor", Phases("poor-form-factor.csv", "--set", "L=24", "mPi=291.82", "aInverse=1759").Error);
        Assert.Equal((8, "poor fit"), (Fit("r2").WholeNumber("dof"), Fit("r2").Text("note")));
        Assert.Contains(
            "not fm", Phases("poor-form-factor.csv", "--set", "L=2.69", "mPi=291.82", "aInverse=1759").Error);
    }

    private static string Data(string file) =>
        file.Split('/') is ["outside", var name]
            ? TestFiles.Outside($"correlators/{name}") : TestFiles.Reference($"faults/{file}");

    private string Spec(string name) => name switch
    {
        "paper" => TestFiles.Spec("timelike-pion.wick"),
        "open" => scratch.Write("open.wick", File.ReadAllText(Spec("plateau")).Replace("m |>", "m |> notPeriodic |>")),
        "averaged" =>
            scratch.Write("averaged.wick", File.ReadAllText(Spec("paper")).Replace("fitLevels", "averageLevels")),
        _ => Data($"{name}.wick"),
    };

    private Wickc Analyse(string spec, string file, string settings) =>
        Wickc.Run(["analyse", spec, "--correlators", Data(file), "--out", scratch["out"], "--set",
            .. settings.Split(' ')]).Succeeds();

    private string Text(string file) => File.ReadAllText(scratch[$"out/{file}"]);

    private IReadOnlyList<CsvRow> Rows(string file) => CsvTable.Read(scratch[$"out/{file}"], "name").Rows;

    private CsvRow Fit(string name) => Rows("fit.csv").Single(row => row.Text("name") == name);

    private void AssertClosure() => Assert.All(
        CsvTable.Read(TestFiles.Reference("closure.fit.expected.csv"), "name").Rows,
        row => Assert.Equal(
            row.Number("value"), Fit(row.Text("name")).Number("value"), 1e-5 * Math.Abs(row.Number("value"))));
}
