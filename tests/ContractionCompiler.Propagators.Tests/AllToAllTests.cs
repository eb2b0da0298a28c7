using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Propagators.Tests.VectorAlgebra;

namespace ContractionCompiler.Propagators.Tests;

public sealed class AllToAllTests
{
    private static readonly PropagatorSettings Wilson = new(QuarkAction.Wilson, 0.1);

    public static TheoryData<PropagatorSettings, string> BadSettings => new()
    {
        { Wilson with { Mass = double.NaN }, "The mass must be above -4" },
        { Wilson with { Csw = 1 }, "Only clover quarks" },
        { Wilson with { Action = QuarkAction.Clover }, "need a value of csw" },
        { Wilson with { Action = QuarkAction.Overlap, Mass = 0 }, "An overlap mass must be between 0 and" },
        { Wilson with { Action = QuarkAction.Overlap, Residual = 1e-12 }, "at least ten times the accuracy" },
        { Wilson with { LowModes = 5000 }, "The number of low modes on 4³×4" },
        { Wilson with { Hits = 0 }, "The number of hits" },
        { Wilson with { Hits = 1_000_000 }, "the limit is 1000000" },
        { Wilson with { TimeBlock = 0 }, "The time block" },
        { Wilson with { Interlace = 5 }, "The interlace" },
    };

    [Theory]
    [InlineData(QuarkAction.Wilson, 0, false)]
    [InlineData(QuarkAction.Clover, 7, false)]
    [InlineData(QuarkAction.Overlap, 6, false)]
    [InlineData(QuarkAction.Overlap, 5, true)]
    public void FullDilutionGivesTheExactPropagatorEvenWithRoughLowModes(QuarkAction action, int lowModes, bool rotated)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 2));
        var settings = new PropagatorSettings(action, 0.2)
        {
            Csw = action == QuarkAction.Clover ? 1.2 : null,
            Rotated = rotated,
            LowModes = lowModes,
            LowModeResidual = 0.05,
            Hits = action == QuarkAction.Overlap ? 1 : 2,
            TimeBlock = 1,
            SpaceInterlace = 2,
        };

        using var vectors = AllToAll.Solve(gauge, settings, Kernels.OneThread);

        Assert.Equal(settings.Modes(gauge.Lattice), vectors.Modes);
        Assert.Equal(lowModes, vectors.LowModes);
        AssertNear(new Textbook(gauge).Propagator(settings), vectors.Propagator(), 1e-8);
    }

    [Theory]
    [InlineData(QuarkAction.Wilson)]
    [InlineData(QuarkAction.Overlap)]
    public void AllTheModesLeaveNothingForTheNoise(QuarkAction action)
    {
        var gauge = Synthetic.Gauge(new Lattice(1, 3, 1, 2));
        var settings = new PropagatorSettings(action, 0.2) { LowModes = 72 };

        using var vectors = AllToAll.Solve(gauge, settings, Kernels.OneThread);

        AssertNear(new Textbook(gauge).Propagator(settings), vectors.Propagator(), 1e-9);
    }

    [Fact]
    public void TheErrorFallsAsOneOverTheRootOfTheHits()
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 2));
        var exact = new Textbook(gauge).Propagator(Wilson);

        // Each source covers 16 sites, so a column of S picks up 15 others, each with a random phase.
        foreach (var hits in new[] { 1, 4, 16, 64 })
        {
            using var vectors = AllToAll.Solve(gauge, Wilson with { Hits = hits, Seed = hits }, Kernels.OneThread);
            Assert.InRange(vectors.Propagator().DistanceFrom(exact) / Math.Sqrt(15.0 / hits), 0.95, 1.05);
        }
    }

    [Theory]
    [InlineData(2, null, new[] { 0, 0, 1, 1, 2, 2 })]
    [InlineData(4, null, new[] { 0, 0, 0, 0, 1, 1 })]
    [InlineData(1, 3, new[] { 0, 1, 2, 0, 1, 2 })]
    [InlineData(2, 2, new[] { 0, 0, 1, 1, 0, 0 })]
    public void EachWIsUnitNoiseOnOneComponentOfItsSlices(int block, int? interlace, int[] classes)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 6));

        using var vectors = AllToAll.Solve(gauge, Wilson with { TimeBlock = block, Interlace = interlace });

        Assert.Equal(12 * (classes.Max() + 1), vectors.Modes);
        Assert.All(vectors.Columns(VectorKind.W).EnumerateIndexed(), entry =>
        {
            var (row, mode, value) = entry;
            var size = row % 12 == mode % 12 && classes[row / 96] == mode / 12 ? Math.Sqrt(0.5) : 0;
            Assert.Equal((size, size), (Math.Abs(value.Real), Math.Abs(value.Imaginary)));
        });
    }

    [Fact]
    public void ASeedGivesTheSameBitsOnAnyNumberOfThreads()
    {
        var gauge = Synthetic.Gauge(new Lattice(4, 4, 8, 12));
        var settings = Wilson with { LowModes = 3, LowModeResidual = 0.03, TimeBlock = 12 };

        using var one = AllToAll.Solve(gauge, settings, Kernels.OneThread);
        using var three = AllToAll.Solve(gauge, settings, new WorkOptions { Threads = 3 });

        Assert.Equal(one.Columns(VectorKind.V), three.Columns(VectorKind.V));
        Assert.Equal(one.Columns(VectorKind.W), three.Columns(VectorKind.W));
    }

    [Fact]
    public void EachSeedAndConfigurationHasItsOwnNoise()
    {
        var gauge = Synthetic.Gauge(new Lattice(4, 4, 2, 2));

        var noise = new[] { Wilson, Wilson with { Seed = 2 }, Wilson with { Configuration = 1 } }
            .Select(settings => AllToAll.Solve(gauge, settings).Columns(VectorKind.W)).ToList();

        Assert.All([(0, 1), (0, 2), (1, 2)], pair =>
            Assert.InRange(noise[pair.Item1].DistanceFrom(noise[pair.Item2]) / Math.Sqrt(2), 0.9, 1.1));
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStopsTheWork()
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 8));
        var reports = new List<double>();
        using var stop = new CancellationTokenSource();

        AllToAll.Solve(gauge, Wilson with { LowModes = 2 }, new WorkOptions { Progress = reports.Add }).Dispose();

        Assert.Equal(reports.Order(), reports);
        Assert.Equal((0, 1), (reports[0], reports[^1]));
        var interrupted = new WorkOptions { Progress = _ => stop.Cancel(), Cancellation = stop.Token };
        Assert.Throws<OperationCanceledException>(() => AllToAll.Solve(gauge, Wilson, interrupted));
    }

    [Theory]
    [MemberData(nameof(BadSettings), DisableDiscoveryEnumeration = true)]
    public void BadSettingsAreRefusedByName(PropagatorSettings settings, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => settings.Validate(new(4, 4, 4, 4))).Message, StringComparison.Ordinal);
}
