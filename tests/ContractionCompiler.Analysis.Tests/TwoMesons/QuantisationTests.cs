using static ContractionCompiler.Analysis.Tests.Models;

namespace ContractionCompiler.Analysis.Tests;

public sealed class QuantisationTests
{
    private static readonly Irrep Scalar = Irrep.Of(default, "A1g")!;
    private static readonly Irrep Vector = Irrep.Of(default, "T1u")!;

    public static TheoryData<int, int, int> Frames => new()
    {
        { 0, 0, 0 }, { 0, 0, 1 }, { 1, 0, 1 }, { 1, 1, 1 }, { 0, 2, 0 }, { 0, 1, 2 }, { 2, 1, 1 }, { 1, 2, 3 },
    };

    [Theory]
    [MemberData(nameof(Frames))]
    public void TheIrrepsShareOutEveryWaveAsTheCharactersSay(int x, int y, int z)
    {
        foreach (var (l, parity) in Enumerable.Range(0, 5).SelectMany(l => new[] { (l, 1), (l, -1) }))
        {
            var irreps = Irrep.In(new(x, y, z));
            Assert.All(irreps, irrep => Assert.Equal(
                irrep.Representation.Occurrences(Rotation.Fixing(irrep.Frame), l, parity),
                CubicHarmonic.In(irrep, l, parity).Length));
            Assert.Equal(
                2 * l + 1,
                irreps.Sum(irrep => irrep.Representation.Dimension * CubicHarmonic.In(irrep, l, parity).Length));
        }
    }

    // Every wave is very weak, so each pair of momenta, in whatever irrep, must come back as a level beside its own.
    [Theory]
    [MemberData(nameof(Frames))]
    public void WeakWavesLeaveOneLevelAtEachFreeState(int x, int y, int z)
    {
        const double Size = 4.4, Unit = 2 * Math.PI / Size, High = 4.9;
        var frame = new Momentum(x, y, z);
        var amplitude = With(
            Set(("m1", 2.2), ("m2", 1)),
            [.. Enumerable.Range(0, 5).Select(l => Wave(l, Unequal, _ => l % 2 == 0 ? 1e12 : -1e12))]);
        var free = LatticeVectors.Cube(-6, 6)
            .Select(n => new TwoMesons(2.2, 1).Energy(Unit * Unit * n.Squared, Unit * Unit * frame.Minus(n).Squared))
            .Select(energy => Math.Sqrt(energy * energy - Unit * Unit * frame.Squared))
            .Where(energy => energy < High);
        var found = Irrep.In(frame).SelectMany(irrep => amplitude.Levels(irrep, Size, 3, High)
            .SelectMany(level => Enumerable.Repeat(level.Energy, irrep.Representation.Dimension)));
        Assert.Equal(free.Order(), found.Order(), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void TheBoxMatrixHasItsTotalDerivative(int x, int y, int z) => Assert.All(Irrep.In(new(x, y, z)), irrep =>
    {
        var box = BoxMatrix.For(irrep, [0, 1, 2, 3, 4]);
        Dual[] At(double s)
        {
            var elements = new Dual[box.Size * box.Size];
            box.Evaluate(BoxKinematics.Of(new(2.2, 1), irrep.Frame, 4.4, s), elements);
            return elements;
        }

        var size = At(8.7).Select(element => Math.Abs(element.Slope)).Append(1).Max();
        Assert.All(At(8.7).Zip(At(8.7 + 1e-3), At(8.7 - 1e-3)), each =>
            Assert.Equal((each.Second.Value - each.Third.Value) / 2e-3, each.First.Slope, 1e-5 * size));
    });

    // Lüscher's expansion, with his c1 and c2, in the sign where a > 0 attracts.
    [Fact]
    public void TheGroundStateFollowsTheThresholdExpansion()
    {
        const double Size = 40, A = -0.05, Reduced = 2.2 / 3.2;
        var amplitude = With(Set(("m1", 2.2), ("m2", 1), ("a0", A), ("r0", 0)), Usual(0, Unequal));
        var shift = -2 * Math.PI * A / (Reduced * Math.Pow(Size, 3))
            * (1 - 2.837297 * A / Size + 6.375183 * Math.Pow(A / Size, 2));
        Close.Relative(shift, amplitude.Levels(Scalar, Size, 3.1, 3.21)[0].Energy - 3.2, 1e-5);
    }

    [Fact]
    public void AScalarAndAPseudoscalarHaveTheirSWaveInTheOddIrrep()
    {
        var values = Set(("m1", 2.2), ("m2", 1), ("a0", 0.3), ("r0", 0));
        var odd = With(values, Usual(0, Unequal with { Parity = -1 }));
        Assert.Equal(
            With(values, Usual(0, Unequal)).Levels(Scalar, 4, 3, 5), odd.Levels(Irrep.Of(default, "A1u")!, 4, 3, 5));
        Assert.Empty(odd.Levels(Scalar, 4, 3, 5));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void TwoChannelsThatAreAlmostAlikeGiveBothLevelsOfEachPair(double difference)
    {
        var values = Set(("m1", 1), ("m2", 1), ("mK", 1 + difference), ("mR", 3.1), ("g", 5.8));
        var one = With(values, Usual(1, Pions)).Levels(Vector, 4.6, 2, 5);
        var both = With(values, Usual(1, Pions), Usual(1, Kaons)).Levels(Vector, 4.6, 2, 5);
        Assert.Equal(
            one.SelectMany(level => new[] { level, level }), both, (a, b) => Math.Abs(a.Energy - b.Energy) < 1e-8);
    }

    // Between two poles K passes zero, where A is infinite.
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.01)]
    public void AKMatrixAndItsInverseHaveTheSameLevels(double narrow)
    {
        var values = Set(("m1", 1), ("m2", 1));
        var poles = new PartialWave(
            1, [Pions], [new(_ => 3, [_ => 0.8]), new(_ => 4.2, [_ => narrow])], [[_ => 0]]);
        var inverse = Wave(1, Pions, at => 1 / (0.64 / (9 - at.S) + narrow * narrow / (4.2 * 4.2 - at.S)));
        var levels = With(values, poles).Levels(Vector, 4.6, 2, 5);
        Assert.Equal(4, levels.Count);
        Assert.Equal(
            levels, With(values, inverse).Levels(Vector, 4.6, 2, 5), (a, b) => Math.Abs(a.Energy - b.Energy) < 1e-11);
    }

    [Fact]
    public void ASingularKMatrixIsTheLimitOfRegularOnes()
    {
        IReadOnlyList<ModelLevel> Levels(double c) => With(
            Set(("m1", 1), ("m2", 1), ("mK", 1.7), ("mR", 3.1), ("g", 5.8), ("gK", 3.9), ("c11", c), ("c12", 0),
                ("c22", c)),
            Coupled()).Levels(Vector, 4.6, 1.9, 5);
        Assert.Equal(4, Levels(0).Count);
        Assert.Equal(Levels(1e-9), Levels(0), (a, b) => Math.Abs(a.Energy - b.Energy) < 1e-7);
    }

    // A + κ dips just below zero: k cot δ = 1/a + r k²/2 has two bound states at κ = 0.5 ± 0.001.
    [Fact]
    public void AClosePairOfOppositeNormIsFoundAndTheFalseOneIsMarked()
    {
        var amplitude = With(Set(("m1", 1), ("m2", 1), ("a0", -1 / (0.25 - 1e-6)), ("r0", 2)), Usual(0, Unequal));
        var levels = amplitude.Levels(Scalar, 70, 1.5, 1.99);
        Assert.Equal([LevelKind.Unphysical, LevelKind.Root], levels.Select(level => level.Kind));
        Assert.Equal(2 * Math.Sqrt(1 - 0.499 * 0.499), levels[1].Energy, 1e-9);
    }

    [Fact]
    public void ASearchThatStartsOnAFreeLevelFindsItsRoot()
    {
        var amplitude = With(
            Set(("m1", 1), ("m2", 1), ("mR", 3.3), ("g", 6), ("a3", 1e-7), ("L", 4.2), ("low", 1.9), ("high", 5.2)),
            Usual(1, Pions),
            Usual(3, Pions));
        var irrep = Irrep.Of(new(1, 1, 1), "E")!;
        var condition = Condition(amplitude, irrep);
        Assert.All(Roots(amplitude, irrep), root => Assert.Equal(
            root.S, new LevelSearch(condition, amplitude).Find(root.Branch, condition.Free.NearestPole(root.S))!.S,
            1e-11));
    }

    [Fact]
    public void TheGeneralLellouchLuscherFactorIsThePWaveOne()
    {
        var phase = new EffectiveRange(1, 3.3, 6);
        var amplitude = With(
            Set(("m1", 1), ("m2", 1), ("mR", 3.3), ("g", 6), ("L", 4.2), ("low", 2), ("high", 5)), Usual(1, Pions));
        foreach (var irrep in Irrep.In(new(1, 1, 0)).Where(irrep => irrep.IsPWave))
        {
            Assert.All(Roots(amplitude, irrep), root =>
            {
                var weight = CurrentWeights.Of(Condition(amplitude, irrep), amplitude, root, CurrentComponent.Space)[0];
                var formFactor = amplitude.Rescatter(amplitude.Amplitude.Waves[0], root.S, [1])[0].Magnitude;
                Close.Relative(
                    new Box(irrep, 4.2, 1).LellouchLuscherFactor(root.S, phase),
                    Math.Pow(formFactor / weight.Weight, 2), 1e-8);
            });
        }
    }

    [Theory]
    [InlineData(1.9, 4, "it starts at")]
    [InlineData(3, 30, "q² = 40")]
    [InlineData(3, 4, "not a finite real number")]
    public void ARangeWithNoConditionIsRefused(double low, double high, string reason)
    {
        var amplitude = With(
            Set(("m1", 2.2), ("m2", 1)), Wave(0, Unequal, at => high > 4 ? 1 : at.K2(Unequal).Sqrt()));
        Assert.Contains(reason, Assert.Throws<AnalysisException>(() => amplitude.Levels(Scalar, 4, low, high)).Message);
    }
}
