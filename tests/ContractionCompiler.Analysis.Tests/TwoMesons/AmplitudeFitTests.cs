using MathNet.Numerics.Distributions;
using Xunit.Abstractions;
using static System.FormattableString;
using static ContractionCompiler.Analysis.Tests.Models;

namespace ContractionCompiler.Analysis.Tests;

public sealed class AmplitudeFitTests(ITestOutputHelper output) : IDisposable
{
    private static readonly ScatteringChannel Alike = new("pipi", "m1", "m1", ExchangeSymmetry.Even);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // The levels of arXiv:1802.03100's ensemble, as kept with KBfit. The fit is an independent calculation's.
    [SkippableTheory]
    [InlineData(true, 0.407, 0.077, -1.51, 0.63, 3.768, 0.017, 5.29, 0.23, 33.10)]
    [InlineData(false, 0.415, 0.097, -1.47, 0.72, 3.766, 0.015, 5.28, 0.23, 33.06)]
    public void RealKaonPionLevelsGiveTheKnownFit(
        bool resamplesMassAndBox, double a, double da, double r, double dr, double m, double dm, double g, double dg,
        double chiSquared)
    {
        var samples = File.ReadAllText(TestFiles.Outside("two-mesons/kpi.samples.csv"));
        samples = (resamplesMassAndBox ? "m1,L" : "x,y") + samples["mK,L".Length..];
        var amplitude = new Amplitude(Usual(0, Unequal), Usual(1, Unequal))
        {
            Free = [new("a0", _ => 0.3), new("r0", _ => -1), new("mR", _ => 3.75), new("g", _ => 5.5)],
        };
        var (fit, rows) = FitMarked(
            "kpi", scratch.Write("samples.csv", samples), amplitude, ("m1", 2.11619512133), ("m2", 1),
            ("L", 4.31813223905));
        Assert.Equal(chiSquared, fit.Quality.ChiSquared, 0.005);
        Assert.Equal(18, fit.Quality.DegreesOfFreedom);
        Assert.Equal([a, r, m, g], fit.Values.Zip([3, 2, 3, 2], (value, digits) => Math.Round(value.Value, digits)));

        // Those errors are from the curvature of χ², and ours from the scatter of 1000 fits.
        Assert.All(fit.Values.Zip([da, dr, dm, dg]), each => Close.Relative(each.Second, each.First.Error, 0.1));
        Assert.All(resamplesMassAndBox ? rows.Zip(fit.Fitted) : [], each =>
            Assert.Equal(each.First.Number("ecm_fit"), Math.Sqrt(fit.Prediction(each.Second)!.Value), 2e-5));
    }

    // The ETM Collaboration's levels, arXiv:2008.03035.
    [SkippableFact]
    public void RealIsospinTwoLevelsGiveTheirScatteringLengths()
    {
        static PartialWave Adler(AmplitudeFormula slope) =>
            Wave(0, Alike, at => at.S.Sqrt() * (1 / at["a0"] + slope(at) * at.K2(Alike)) / (at.S - 2));
        var sWave = new Amplitude(Adler(_ => 0)) { Free = [new("a0", _ => -0.1)] };
        var (physical, _) = FitMarked("pipi-I2-physical", null, sWave, ("m1", 1), ("L", 2.97850449641));
        Close.AsPrinted(-0.0477, 0.0062, 1e-4, physical.ScatteringLength(sWave.Waves[0])!);
        Assert.Equal(9.34, physical.Quality.ChiSquared, 0.005);

        var both = new Amplitude(Adler(at => at["B1"]), Usual(2, Alike))
        {
            Free = [new("a0", _ => -0.1), new("B1", _ => 0), new("a2", _ => -0.001)],
        };
        var (heavy, _) = FitMarked("pipi-I2-340", null, both, ("m1", 1), ("L", 5.05001724476));
        Close.AsPrinted(-0.2068, 0.0056, 1e-4, heavy.Parameters["a0"]);
        Close.AsPrinted(-2.26, 0.30, 0.01, heavy.Parameters["B1"]);
        Close.AsPrinted(-0.0075, 0.0010, 1e-4, heavy.ScatteringLength(both.Waves[1])!);
        Assert.Equal(12.89, heavy.Quality.ChiSquared, 0.005);
    }

    // The D wave is zero, so its levels sit on free ones, and a₂ has either sign from sample to sample.
    [Fact]
    public void SeveralVolumesWithAWaveThatVanishesGiveTheirTruth()
    {
        var amplitude = new Amplitude(Usual(0, Alike), Usual(2, Alike))
        {
            Free = [new("a0", _ => -0.1), new("r0", _ => 0), new("a2", _ => 0.002)],
        };
        var truth = amplitude.With(Set(("m1", 1), ("a0", -0.2), ("r0", 1.2), ("a2", -1e-13)));
        LevelFiles[] files = [Ensemble(truth, 4, 60), Ensemble(truth, 5, 90)];
        var fit = AmplitudeAnalysis.Fit(files, amplitude, Set(("m1", 1), ("shrinkage", 1)));
        Assert.All(fit.Values.Zip([-0.2, 1.2, 0]), each =>
            Assert.Equal(each.Second, each.First.Value, 1e-3 * each.First.Error));

        var alone = files.Select(file => AmplitudeAnalysis.Fit([file], amplitude, Set(("m1", 1), ("shrinkage", 1))))
            .ToList();
        Assert.All(alone, each => Assert.Empty(each.Quality.Doubts));
        Assert.Contains(Enumerable.Range(1, 60), k => alone[0].Parameters["a2"][k] > 0);
        Assert.Contains(Enumerable.Range(1, 60), k => alone[0].Parameters["a2"][k] < 0);
        Assert.InRange(fit.Parameters["a0"].Error / alone.Min(each => each.Parameters["a0"].Error), 0.5, 1);
        Assert.Equal(0, fit.Levels[0].Energy.Covariance(fit.Levels[^1].Energy), 1e-20);
        Close.Relative(alone[1].Levels[^1].Energy.Error, fit.Levels[^1].Energy.Error, 1e-9);
    }

    [Fact]
    public void ALevelThatNoWaveShiftsIsComparedWithTheFreeOne()
    {
        var amplitude = new Amplitude(Usual(1, Pions)) { Free = [new("mR", _ => 3), new("g", _ => 5)] };
        var irrep = Irrep.Of(new(1, 1, 1), "E")!;
        var levels = amplitude.With(Set(("m1", 1), ("m2", 1), ("mR", 3.1), ("g", 5.8))).Levels(irrep, 4.6, 2, 5);
        Assert.Contains(levels, level => level.Kind == LevelKind.Unshifted);
        var rows = levels.Select((level, n) => Invariant($"e,{n},1,1,1,E,{level.Energy:R},0.003\n"));
        var table = scratch.Write("levels.csv", "name,level,dx,dy,dz,irrep,ecm,ecm_err\n" + string.Concat(rows));
        var fit = AmplitudeAnalysis.Fit([new(table)], amplitude, Set(("m1", 1), ("m2", 1), ("L", 4.6)));
        Assert.InRange(fit.Quality.ChiSquared, 0, 1e-8);
        Close.Relative(5.8, fit.Parameters["g"].Value, 1e-6);
    }

    [Fact]
    public void SyntheticKaonPionCorrelatorsGiveTheVectorAndScalarFormFactors()
    {
        var amplitude = new Amplitude(Usual(0, Unequal), Usual(1, Unequal))
        {
            Free = [new("a0", _ => 2), new("r0", _ => -5), new("mR", _ => 0.56), new("g", _ => 5)],
            Sources =
                [new(0, Unequal, at => at["f0"]), new(1, Unequal, at => at["f1"] / (1 - at.S / (at["mR"] * at["mR"])))],
            SourceFree = [new("f0", _ => 1), new("f1", _ => 1)],
        };
        var truth = amplitude.With(Set(
            ("m1", 0.33), ("m2", 0.15), ("a0", 2.3), ("r0", -7), ("mR", 0.57), ("g", 5.4), ("f0", 0.9), ("f1", 1.2)));
        (string Name, Irrep Irrep, CurrentComponent Component)[] sets =
        [
            ("rest", Irrep.Of(default, "A1g")!, CurrentComponent.Time),
            ("along", Irrep.Of(new(0, 0, 1), "A1")!, CurrentComponent.Space),
            ("across", Irrep.Of(new(0, 0, 1), "E")!, CurrentComponent.Space),
        ];
        State StateOf(ModelLevel level, int n, Irrep irrep, CurrentComponent component) => new(
            double.Hypot(level.Energy, Math.Sqrt(irrep.Frame.Squared) * 2 * Math.PI / 30),
            [Math.Sqrt(level.Overlaps[component]), n == 1 ? 1 : 0.2, n == 2 ? 1 : -0.1]);
        var matrices = sets.Select(set => new Truth(set.Name, ["j", "a", "b"],
            [.. truth.Levels(set.Irrep, 30, 0.45, 0.9).Take(3)
                .Select((level, n) => StateOf(level, n, set.Irrep, set.Component))]));
        var data = new Ensemble(
            new Synthesis(30, 40) { IsCentred = true, Noise = 1e-5 }.Make([.. matrices]),
            Set(("L", 30), ("m1", 0.33), ("m2", 0.15)));

        var fit = sets.Select(set => data.Matrix(set.Name, null, set.Irrep.Frame, set.Irrep.Name).Gevp(4).FitLevels(5))
            .ToList()
            .FitAmplitude(amplitude)
            .FitCurrents([.. sets.Select(set => new CurrentOperator(set.Name, "j", set.Component))]);
        Assert.All(amplitude.Sources, source =>
            Close.Relative(truth.FormFactor(source, 0.3).Magnitude, fit.Modulus(source, 0.3)!.Value, 1e-5));
        Assert.Equal(6, fit.Isolated.Count);
        Assert.All(fit.Isolated, point => Close.Relative(
            truth.FormFactor(point.Source, point.Level.S(0)).Magnitude, point.Level.FormFactor!.Value, 1e-5));
    }

    [Fact]
    public void AnFWaveThatIsInTheLevelsIsTakenOutByTheShift()
    {
        var waves = With(
            Set(("m1", 1), ("m2", 1), ("mR", 3), ("g", 6), ("a3", 0.001)), Usual(1, Pions), Usual(3, Pions));
        var levels = (
            from irrep in Irrep.In(new(0, 0, 1)).Concat(Irrep.In(default))
            where irrep.IsPWave
            from level in waves.Levels(irrep, 4.2, 2, 4).Index()
            select new TabulatedLevel($"{irrep}", level.Index, irrep, new(level.Item.Energy, 0.01))).ToList();
        var fit = new LevelTable(levels).ToSpectrum(Set(("L", 4.2), ("mPi", 1))).FitPhaseShift(
            PhaseModel.EffectiveRange);
        var degrees = 180 / Math.PI * waves.Phase(
            waves.Amplitude.Waves[1], Pions, Math.Pow(levels.Max(level => level.Energy.Value), 2));
        var shift = fit.FWaveShift(degrees);
        Assert.NotEqual(6, fit.Coupling.Value, 1e-3);
        Close.Relative(6, shift.After.Coupling.Value, 1e-6);
        Close.Relative(3, shift.After.RhoMass.Value, 1e-7);
    }

    // Fits the rows that the reference fit has.
    private (AmplitudeFit, List<CsvRow>) FitMarked(
        string name, string? samples, Amplitude amplitude, params (string, double)[] values)
    {
        var path = TestFiles.Outside($"two-mesons/{name}.levels.csv");
        var marked = File.ReadAllLines(path).Select(
            (line, n) => line + (n == 0 ? ",fitted" : line.EndsWith(',') ? ",0" : ",1"));
        var fit = AmplitudeAnalysis.Fit(
            [new(scratch.Write("levels.csv", string.Join('\n', marked)), samples)], amplitude,
            Set([.. values, ("shrinkage", 0)]));
        output.WriteLine($"{string.Join(", ", fit.Values)}, χ² = {fit.Quality.ChiSquared:F3}");
        return (fit, [.. CsvTable.Read(path).Rows.Where(row => row.Has("ecm_fit"))]);
    }

    // Exact levels with bootstrap samples about them, and L in the table.
    private LevelFiles Ensemble(TMatrix truth, double size, int samples)
    {
        const double Error = 0.003;
        var random = new Random(samples);
        var levels = (
            from irrep in new[] { Irrep.Of(default, "A1g")!, Irrep.Of(default, "Eg")!, Irrep.Of(new(0, 0, 1), "A1")! }
            from level in truth.Levels(irrep, size, 1.9, 4).Index()
            select (Irrep: irrep, level.Index, level.Item.Energy)).ToList();
        var rows = levels.Select(
            level => Invariant($"{level.Irrep},{level.Index},{level.Irrep},{level.Energy:R},{Error},{size}\n"));
        var draws = Enumerable.Range(0, samples)
            .Select(_ =>
                string.Join(',', levels.Select(level => Invariant($"{Normal.Sample(random, level.Energy, Error):R}"))));
        return new(
            scratch.Write($"L{size}.csv", "name,level,irrep,ecm,ecm_err,L\n" + string.Concat(rows)),
            scratch.Write($"L{size}.samples.csv", string.Join(
                '\n', draws.Prepend(string.Join(',', levels.Select((_, i) => $"ecm{i}"))))));
    }
}
