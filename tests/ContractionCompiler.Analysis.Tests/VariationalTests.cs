using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis.Tests;

public sealed class VariationalTests
{
    private static readonly Synthesis Exact = new() { IsCentred = true, Noise = 1e-4 };
    private static readonly Truth Two = new("m", ["a", "b"], new State(0.4, 1, 0.3), new State(0.7, 0.2, -1));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void AComplexMatrixOfAnySizeGivesItsEnergiesAndOverlaps(int size)
    {
        var random = new Random(size);
        Complex Overlap(int n, int a) =>
            Math.Pow(1000, a - 2) * Complex.FromPolarCoordinates(a == n ? 1 : 0.2, 7 * random.NextDouble());
        var indices = Enumerable.Range(0, size).ToList();
        var truth = new Truth(
            "m",
            [.. indices.Select(a => $"o{a}")],
            [.. indices.Select(n => new State(0.3 + 0.08 * n, [.. indices.Select(a => Overlap(n, a))]))]);

        var data = World.Resample(Exact.Make(truth));
        AssertRecovers(truth, data.Matrix("m").Gevp(4).FitLevels(6));
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void StatesAreFollowedThroughACrossing()
    {
        // The matrix is diagonal, and its second element falls faster at first and more slowly later.
        var truth = new Truth("m", ["a", "b"], new State(0.5, 1, 0), new State(1.0, 0, 1), new State(0.3, 0, 0.3));
        var states = World.Resample(Exact.Make(truth)).Matrix("m").Gevp(1);
        Assert.True(states.Eigenvalue(0, 3)!.Value > states.Eigenvalue(1, 3)!.Value);
        Assert.True(states.Eigenvalue(0, 14)!.Value < states.Eigenvalue(1, 14)!.Value);
        Assert.All(states.Times.SkipLast(1), t => Close.Relative(0.5, states.EffectiveEnergy(0, t)!.Value, 1e-7));
    }

    [Fact]
    public void AStateKeepsItsNumberAtEveryReferenceTimeOfTheScan()
    {
        // From t_R = 4 on, the second element has the larger eigenvalue.
        var truth = new Truth("m", ["a", "b"], new State(0.5, 1, 0), new State(1.0, 0, 1), new State(0.3, 0, 0.3));
        var scan = World.Resample(Exact.Make(truth)).Matrix("m").Gevp(2).FitLevels(3).Found[0].Scan.Fits;
        Assert.Contains(scan, term => term.Fit.Reference == 4);
        Assert.All(scan, term => Close.Relative(0.5, term.Fit.Energy.Value, 1e-7));
    }

    [Fact]
    public void ADependentOperatorIsPrunedAndKeepsItsOverlaps()
    {
        var truth = new Truth("m", ["a", "b", "sum"], new State(0.4, 1, 0.3, 1.3), new State(0.7, 0.2, -1, -0.8));
        var data = World.Resample(Exact.Make(truth));
        AssertRecovers(truth, data.Matrix("m").Gevp(3).FitLevels(5));
        Assert.Contains(data.Warnings, warning => warning.Contains("pruned to 2 of 3"));
    }

    [Fact]
    public void PruningOnRequestIsNotWarnedOf()
    {
        var data = World.Resample(Exact.Make(Two));
        Assert.Single(data.Matrix("m").PruneTo(1).Gevp(12).FitLevels(5).Found);
        Assert.DoesNotContain(data.Warnings, warning => warning.Contains("pruned"));
    }

    [Fact]
    public void BiasedTimesAreKeptOutOfFits()
    {
        var measurements = Exact.Make(Two);
        int[] biased = [0, 1, 2, 3, 7];
        foreach (var (matrix, t) in measurements.SelectMany(each => biased.Select(t => (each.Matrices[0], t))))
        {
            matrix[1, 1, t] *= 100;
            matrix.MarkBiased(1, 1, t);
        }

        var data = World.Resample(measurements);
        AssertRecovers(Two, data.Matrix("m").Gevp(2).FitLevels(6));
        Assert.Contains(data.Warnings, warning => warning.Contains("t_R = 4 is used"));
        Assert.Contains(data.Warnings, warning => warning.Contains("t = 7 is kept out"));
    }

    [Fact]
    public void AChosenThermalPairIsRemovedAndThenAnother()
    {
        static double Pair(double gap, int t) => 1e-4 * Math.Cosh(gap * (24 - t));
        var truth = Two with { Extra = (a, b, t) => a == b ? Pair(0.15, t) + Pair(0, t) : 0 };
        var data = World.Resample(
            Exact.Make(truth, new("p0", ["pi"], new State(0.2, 1)), new("p1", ["pi"], new State(0.35, 1))));
        var pions = new[] { data.Matrix("p0"), data.Matrix("p1", frame: new(1, 0, 0)) }.FitDispersion(6);
        var matrix = data.Matrix("m", frame: new(1, 1, 0));

        Assert.NotEqual(0.7, matrix.Gevp(6).FitLevels(5).Found[1].Energy.Value, 0.01);
        var once = matrix.RemoveThermalPair(pions, new(0, 1, 0), default, 3);
        AssertRecovers(truth, once.RemoveThermalPair(pions, new(1, 0, 0), new(0, 1, 0), 2).Gevp(6).FitLevels(5));
    }

    [Fact]
    public void TheVacuumIsSubtractedOrCancelled()
    {
        Complex[] vacuum = [3, new(1, 2)];
        var truth = Two with { Extra = (a, b, _) => vacuum[a] * Complex.Conjugate(vacuum[b]) };
        var values = new Truth("m.vacuum", Two.Operators) { Extra = (a, b, _) => a == b ? vacuum[a] : 0 };
        var matrix = World.Resample((Exact with { Noise = 1e-6 }).Make(truth, values)).Matrix("m");
        AssertRecovers(truth, matrix.SubtractVacuum().Gevp(2).FitLevels(4));
        AssertRecovers(truth, matrix.RemoveConstant(3).Gevp(2).FitLevels(4));
    }

    [Fact]
    public void TheScanSeesAStateThatIsLeftOutAndItsAverageAvoidsIt()
    {
        var truth = new Truth("m", ["a"], new State(0.4, 1), new State(1.2, 1));
        var states = World.Resample((Exact with { Noise = 0.01 }).Make(truth)).Matrix("m").Gevp(5);
        var (chosen, averaged) = (states.FitLevels(6).Found[0].Energy, states.AverageLevels(6).Found[0].Energy);
        Assert.True(chosen.Value - 0.4 > 2 * chosen.Error);
        Assert.InRange(chosen.Systematic!.Value, 0.5 * (chosen.Value - 0.4), chosen.Value - 0.4);
        Assert.InRange(averaged.Value - 0.4, 0, 0.5 * (chosen.Value - 0.4));
    }

    [Fact]
    public void TheChainsGapsAndMemoryAreWarnedOf()
    {
        var measurements = new Synthesis(600, 16) { ChainCorrelation = 0.7 }.Make(Two);
        var data = World.Resample(measurements.Where(each => each.Configuration is < 100 or > 110));
        data.Matrix("m").MeasureAutocorrelation(3);
        Assert.Collection(
            data.Warnings, gap => Assert.Contains("gap after 99", gap), tau => Assert.Contains("binSize", tau));
    }

    [SkippableFact]
    public void TheJPsiMatricesGiveTheirKnownMass()
    {
        var files = Enumerable.Range(1, 3)
            .Select(i => PyerrorsCorrelators.Read(TestFiles.Outside($"analysis/matrix_correlator_V{i}V{i}.json.gz")))
            .ToList();
        var measurements = files[0].Select((first, c) => Measure(first.Configuration, 4, 64, (a, b, t) =>
            files.Average(file => file[c].Matrices[0][a, b, t].Real)));

        var data = World.Resample(measurements, ("shrinkage", 1));
        var mass = data.Matrix("m").Gevp(3).ProjectState(0, 6).FitPlateau(5, 24).Found[0].Energy * (197 / 0.0653);
        Assert.Equal(3080.0, mass.Value, 0.05);
        Close.Relative(7.9, mass.Error, 0.1);
    }

    [SkippableFact]
    public void TheNoisyPionMatrixGivesAGroundStateAndAWarning()
    {
        var rows = CsvTable.Read(TestFiles.Outside("analysis/noisy-pion-2x2.csv"), "cfg").Rows;
        var data = World.Resample(rows.GroupBy(row => row.WholeNumber("cfg")).Select(each =>
            Measure(each.Key, 2, 48, (a, b, t) => each.ElementAt(Math.Min(t, 48 - t)).Number($"C{a}{b}"))));

        var levels = data.Matrix("m").Gevp(4).FitLevels(18);

        // scipy, with the unshrunk covariance, gives 0.5286, and a negative second eigenvalue from t = 13 on.
        Assert.Equal(0.5286, levels.Found[0].Energy.Value, 0.2 * levels.Found[0].Energy.Error);
        Assert.Equal(12, levels.Found[1].Chosen.To);
        Assert.Contains(data.Warnings, warning => warning.Contains("1: the eigenvalue is not positive at t = 13"));
    }

    private static Measurement Measure(int configuration, int size, int extent, Func<int, int, int, double> value)
    {
        var matrix = new CorrelatorMatrix("m", History.Unnamed(size), extent);
        for (var i = 0; i < size * size * extent; i++)
        {
            matrix[i % size, i / size % size, i / size / size] = value(i % size, i / size % size, i / size / size);
        }

        return new Measurement(configuration, [matrix]);
    }

    private static void AssertRecovers(Truth truth, Levels levels)
    {
        Assert.Equal(truth.States.Length, levels.Found.Count);
        foreach (var (state, level) in truth.States.Zip(levels.Found))
        {
            Close.Relative(state.Energy, level.Energy.Value, 1e-7);
            Assert.All(truth.Operators.Zip(state.Overlaps), each =>
                Close.Relative(Math.Pow(each.Second.Magnitude, 2), level.Overlaps[each.First].Value, 1e-6));
        }
    }
}
