using System.Numerics;

namespace ContractionCompiler.Analysis.Tests;

public sealed class ScatteringTests
{
    private const double Degrees = 180 / Math.PI;

    private static readonly Synthesis Exact = new(20, 24) { IsCentred = true, Noise = 1e-5 };

    [Theory]
    [InlineData(380, 378.6, 873.7, 4.5, 5.81, 0.27, 15.2)]
    [InlineData(290, 291.8, 817.4, 9.2, 5.93, 0.39, 15.1)]
    public void ThePapersLevelsGiveItsPhasesAndTheKnownFit(
        int label, double pionMass, double mass, double massError, double g, double gError, double chiSquared)
    {
        var path = TestFiles.Reference($"paper-{label}.levels.csv");
        var spectrum = LevelTable.Read(path)
            .ToSpectrum(Synthesis.Set(("L", 24), ("aInverse", 1759), ("mPi", pionMass)));
        Assert.All(CsvTable.Read(path, "name").Rows.Zip(spectrum.Levels), each =>
            Assert.Equal(each.First.Number("published_delta"), each.Second.Delta!.Value * Degrees, 0.3));

        var fit = spectrum.FitPhaseShift(PhaseModel.GounarisSakurai);
        Close.AsPrinted(mass, massError, 0.1, fit.RhoMass * 1759);
        Close.AsPrinted(g, gError, 0.01, fit.Coupling);
        Assert.Equal(chiSquared, fit.Quality.ChiSquared, 0.05);
    }

    [Fact]
    public void TheBuiltInTablesAreThoseOfTheReferenceFiles() => Assert.All(PublishedEnsemble.Both, paper =>
    {
        var read = LevelTable.Read(TestFiles.Reference($"paper-{paper.Label}.levels.csv")).Levels;
        Assert.Equal(read.Select(level => level.ToString()), paper.Table.Levels.Select(level => level.ToString()));
    });

    [SkippableFact]
    public void EtmcLevelsGiveTheirPhasesAndCorrelatedFits()
    {
        var path = TestFiles.Outside("analysis/etmc-A40.levels.csv");
        var spectrum = LevelTable.Read(path, TestFiles.Outside("analysis/etmc-A40.samples.csv"))
            .ToSpectrum(Synthesis.Set(("L", 32), ("mPi", 0.14154351642)));
        Assert.Equal(18, spectrum.Levels.Count);
        Assert.All(CsvTable.Read(path, "name").Rows.Zip(spectrum.Levels), each => Assert.Equal(
            each.First.Number("published_delta"),
            each.Second.Delta!.Value * Degrees,
            0.05 * each.First.Number("published_delta_err")));

        var fit = spectrum.FitPhaseShift(PhaseModel.GounarisSakurai);
        Close.AsPrinted(0.39667, 0.00134, 1e-5, fit.RhoMass);
        Close.AsPrinted(5.461, 0.184, 1e-3, fit.Coupling);
        Assert.Equal(23.1, fit.Quality.ChiSquared, 0.05);

        fit = spectrum.FitPhaseShift(PhaseModel.EffectiveRange);
        Close.AsPrinted(0.39678, 0.00133, 1e-5, fit.RhoMass);
        Close.AsPrinted(5.416, 0.181, 1e-3, fit.Coupling);
        Assert.Equal(24.6, fit.Quality.ChiSquared, 0.05);
    }

    [Theory]
    [InlineData(0.30, 2.5)]
    [InlineData(0.35, 6)]
    [InlineData(0.55, 9)]
    [InlineData(0.80, 1.5)]
    public void AnyResonanceIsFoundFromItsLevelsWhateverTheirNumbers(double mass, double g)
    {
        var phase = new EffectiveRange(0.12, mass, g);
        var levels =
            from set in World.Sets
            let irrep = Irrep.Named(set.Frame, set.Irrep)!
            from n in (int[])[0, 1, 3]
            select new TabulatedLevel(
                set.Name, n + 1, irrep, new(Math.Sqrt(new Box(irrep, 24, 0.12).Level(phase, n)), 0.001));

        var fit = new LevelTable([.. levels])
            .ToSpectrum(Synthesis.Set(("L", 24), ("mPi", 0.12)))
            .FitPhaseShift(PhaseModel.EffectiveRange);
        Close.Relative(mass, fit.RhoMass.Value, 1e-6);
        Close.Relative(g, fit.Coupling.Value, 1e-5);
    }

    // With massless pions k³/√s = s/8, so the pole solves (6π/g²)(m² - s) = is/8.
    [Fact]
    public void ThePoleHasItsClosedFormForMasslessPions()
    {
        var expected = Complex.Sqrt(0.6 / new Complex(1, 36 / (48 * Math.PI)));
        Assert.InRange((new EffectiveRange(0, Math.Sqrt(0.6), 6).Pole() - expected).Magnitude, 0, 1e-12);
    }

    [Fact]
    public void ANarrowGounarisSakuraiPoleHasTheBreitWignerWidth()
    {
        var pole = new GounarisSakurai(0.14, 0.775, 0.1).Pole();
        var width = 0.01 / (6 * Math.PI) * Math.Pow(0.775 * 0.775 / 4 - 0.14 * 0.14, 1.5) / (0.775 * 0.775);
        Close.Relative(0.775, pole.Real, 1e-8);
        Close.Relative(width, -2 * pole.Imaginary, 1e-7);
    }

    [Fact]
    public void ABoundRhoOnABentDispersionRelationIsRecovered()
    {
        var world = World.Bound with { SpeedSquared = 0.8 };
        var data = World.Resample(Exact.Make(world.Truths()), ("L", world.Size));
        var pions = World.Pions(data, from: 4);
        var levels = World.Matrices(data).ConvertAll(matrix => matrix.Gevp(3).FitLevels(4));
        levels.Luscher(pions);
        Assert.Contains(data.Warnings, warning => warning.Contains("c² = 0.8"));

        var points = levels.ConvertAll(set => set.ShiftByFreeLevels(pions))
            .Luscher(pions)
            .FitPhaseShift(PhaseModel.GounarisSakurai)
            .LellouchLuscher("j");
        Assert.Same(PhaseModel.EffectiveRange, points.Phase.Model);
        Close.Relative(1.02, points.Phase.RhoMass.Value, 1e-6);
        Close.Relative(5, points.Phase.Coupling.Value, 1e-5);
        Assert.Equal(0, points.Phase.FindPole().Width.Value);
        Assert.All(points.Levels.Where(level => level.Index == 0), level => Assert.Contains("below", level.Flag));
        Assert.All(points.Levels.Where(level => level.Index == 1), level =>
            Close.Relative(world.FormFactor(level.S(0)), level.FormFactor!.Value, 1e-4));
        Assert.Throws<AnalysisException>(() => points.FitFormFactor(FormFactorModel.Polynomial(2)));
    }

    [Fact]
    public void LevelsThatSayNothingOfTheCouplingStillGiveTheMass()
    {
        var rest = Irrep.Named(default, "T1u")!;
        var spectrum = new LevelTable([new("m", 0, rest, new(0.88, 0.01)), new("m", 1, rest, new(2.0, 0.4))])
            .ToSpectrum(Synthesis.Set(("L", 8), ("mPi", 0.72)));
        var fit = spectrum.FitPhaseShift(PhaseModel.GounarisSakurai);
        Assert.True(fit.IsCouplingHeld);
        Close.Relative(0.88, Math.Sqrt(spectrum.Box(rest).Level(fit.In(0), 0)), 1e-3);
        Assert.Contains(spectrum.Log.Warnings, warning => warning.Contains("do not determine g"));
    }
}
