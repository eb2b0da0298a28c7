namespace ContractionCompiler.Analysis.Tests;

public sealed class FiniteVolumeTests
{
    public static TheoryData<int, int, int, string> Irreps => new()
    {
        { 0, 0, 0, "T1u" }, { 0, 0, 1, "A1" }, { 0, 0, 1, "E" }, { 1, 1, 0, "A1" }, { 1, 1, 0, "B1" },
        { 1, 1, 0, "B2" }, { 1, 1, 1, "A1" }, { 1, 1, 1, "E" }, { 0, 0, 2, "A1" }, { 0, 0, 2, "E" },
        { 2, 2, 0, "B2" }, { 0, 0, 3, "A1" },
    };

    [SkippableFact]
    public void AllOfThePeersCotangentsAgree()
    {
        var rows = CsvTable.Read(TestFiles.Outside("analysis/peer-pwave.levels.csv"), "peer_cot_delta").Rows;
        Assert.Equal(120, rows.Count);
        foreach (var row in rows)
        {
            var frame = new Momentum(row.WholeNumber("dx"), row.WholeNumber("dy"), row.WholeNumber("dz"));
            var box = new Box(Irrep.Named(frame, row.Text("irrep"))!, 4, 1);
            Close.Relative(row.Number("peer_cot_delta"), box.CotDelta(Math.Pow(row.Number("ecm"), 2)), 1e-11);
        }
    }

    // Lüscher's constant: Σ' 1/n², continued, is -8.913632917585. So q³ cot δ = (-1 - 8.9136 q² + …)/2π².
    [Fact]
    public void TheSumAtRestHasItsKnownThresholdExpansion()
    {
        var elements = new Dual[1];
        BoxMatrix.For(Irrep.Named(default, "T1u")!, [1]).Evaluate(new(Dual.Variable(0), 1, 0.5, true), elements);
        var sum = elements[0];
        Close.Relative(-1 / (2 * Math.PI * Math.PI), sum.Value, 1e-12);
        Close.Relative(-8.913632917585 / (2 * Math.PI * Math.PI), sum.Slope, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Irreps))]
    public void FreePionsHaveAFormFactorOfOne(int x, int y, int z, string name)
    {
        const double Size = 24, Mass = 0.17, Unit = 2 * Math.PI / Size;
        var irrep = Irrep.Named(new(x, y, z), name)!;
        var (box, b) = (new Box(irrep, Size, Mass), irrep.Polarisation);
        static double Energy(Momentum p) => Math.Sqrt(Mass * Mass + Unit * Unit * p.Squared);
        foreach (var pair in box.FreePairs.Take(3))
        {
            // Σ ((p1 - p2)·b)²/(4 E1 E2 L³) over all the states of this energy, the two orders of a pair included.
            var overlap = LatticeVectors.Cube(-5, 5)
                .Select(first => (First: first, Second: irrep.Frame.Minus(first)))
                .Where(p => Math.Abs(Energy(p.First) + Energy(p.Second) - box.FreeEnergy(pair)) < 1e-12)
                .Sum(p => Math.Pow(Unit * b.Dot(p.First.Minus(p.Second)), 2) / b.Squared
                    / (4 * Energy(p.First) * Energy(p.Second) * Math.Pow(Size, 3)));
            Close.Relative(1, overlap * box.LellouchLuscherFactor(box.FreeLevel(pair), phase: null), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Irreps))]
    public void TheSlopeIsTheTotalDerivative(int x, int y, int z, string name)
    {
        var box = new Box(Irrep.Named(new(x, y, z), name)!, 4, 1);
        foreach (var s in (double[])[2.1, 3.99, 5.3, 13.7, 90])
        {
            var difference = (box.Condition(s + 1e-6).Value - box.Condition(s - 1e-6).Value) / 2e-6;
            Close.Relative(difference, box.Condition(s).Slope, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Irreps))]
    public void AModelsLevelsHaveItsPhaseAndInterleaveTheFreeOnes(int x, int y, int z, string name)
    {
        var phase = new GounarisSakurai(0.166, 0.4656, 5.78);
        var box = new Box(Irrep.Named(new(x, y, z), name)!, 24, phase.PionMass);
        for (var n = 0; n < 4; n++)
        {
            var s = box.Level(phase, n);
            Assert.InRange(s, n == 0 ? 0 : box.FreeLevel(box.FreePairs[n - 1]), box.FreeLevel(box.FreePairs[n]));
            Assert.Equal(phase.Delta(s), box.Delta(s), 1e-9);
        }
    }

    [Theory]
    [InlineData(32, 1e-7)]
    [InlineData(64, 1e-11)]
    public void ABoundLevelTendsToThePoleInALargeBox(double size, double tolerance)
    {
        var phase = new EffectiveRange(0.72, 1.02, 5);
        var level = new Box(Irrep.Named(new(1, 1, 0), "B2")!, size, phase.PionMass).Level(phase, 0);
        Close.Relative(phase.Pole().Real, Math.Sqrt(level), tolerance);
    }

    [Theory]
    [InlineData(0, 0, 0, 0.3, -1, 2, "[000] T1u")]
    [InlineData(-2, 0, 0, 1, 0, 0, "[002] A1")]
    [InlineData(0, 1, 0, 1, 0, 1, "[001] E")]
    [InlineData(0, -1, 1, 0, 0.7071, -0.7071, "[110] A1")]
    [InlineData(0, -1, 1, 0, 1, 1, "[110] B2")]
    [InlineData(0, -1, 1, -1, 0, 0, "[110] B1")]
    [InlineData(1, -1, 1, -1, 1, -1, "[111] A1")]
    [InlineData(1, -1, 1, 1, 2, 1, "[111] E")]
    [InlineData(0, 0, 1, 1, 0, 1, null)]
    [InlineData(1, 1, 0, 1, -1, 1, null)]
    [InlineData(0, 1, 2, 0, 1, 2, null)]
    [InlineData(0, 0, 0, 0, 0, 0, null)]
    public void APolarisationPicksTheIrrepInAnyOrientation(
        int x, int y, int z, double bx, double by, double bz, string? name) =>
        Assert.Equal(name, Irrep.Polarised(new(x, y, z), bx, by, bz)?.ToString());

    [Theory]
    [InlineData(0, 0, 0, "T1-", "[000] T1u")]
    [InlineData(1, 0, 0, "a2-", "[001] A1")]
    [InlineData(1, 0, 1, "B1-", "[110] A1")]
    [InlineData(1, 0, 1, "B1", "[110] B1")]
    [InlineData(1, 0, 1, "B_2^-", "[110] B2")]
    [InlineData(0, 0, 1, "A2", null)]
    [InlineData(int.MinValue, 0, 0, "A1", null)]
    public void BothKindsOfNameAreKnown(int x, int y, int z, string given, string? name) =>
        Assert.Equal(name, Irrep.Named(new(x, y, z), given)?.ToString());
}
