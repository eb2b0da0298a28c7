using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Tests.Naive;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Gpu.Tests;

public sealed class OpenCLTests
{
    private static readonly ContractionProgram Paper = TimelikePion.Contractions;

    [SkippableFact]
    public void BothSpecsMatchTheirReferences()
    {
        using var light = VectorFiles.Open(TestFiles.Reference("light.h5"));
        using var strange = VectorFiles.Open(TestFiles.Reference("strange.h5"));
        var vectors = new Dictionary<string, IVectorSource> { ["light"] = light, ["strange"] = strange };
        var specs = new[] { (Paper, "timelike-pion"), (OtherChannels.Contractions, "other-channels") };
        foreach (var (program, name) in specs)
        {
            var expected = CorrelatorFile.Read(TestFiles.Reference($"{name}.expected.csv")).Single().Matrices;
            Agreement.Within(1e-11, expected, program.Contract(vectors, Inputs.Parameters, TestDevices.OnOpenCL));
        }
    }

    [SkippableTheory]
    [InlineData(1, 1, 1, 1, 0)]
    [InlineData(5, 3, 2, 67, 0)]
    [InlineData(3, 3, 3, 5, 3)]
    [InlineData(2, 3, 1, 0, 1)]
    [InlineData(151, 15, 2, 2, 0)]
    public void FieldsMatchTheirDefinition(int x, int y, int z, int denseModes, int hits)
    {
        var vectors = Inputs.For(Paper, new Lattice(x, y, z, 1), new ModeCount(denseModes, hits));
        Agreement.FieldsWithin(1e-12, Paper, vectors, new() { Device = new WatchedDevice(TestDevices.OpenCL) });
    }

    [SkippableFact]
    public void EveryKindOfTileMatchesTheDefinition()
    {
        foreach (var program in new[] { Awkward.Contractions, ManyWaves.Contractions })
        {
            var vectors = Inputs.For(program, new Lattice(7, 5, 3, 1), new ModeCount(7, Hits: 1));
            Agreement.FieldsWithin(1e-12, program, vectors, new() { Device = new WatchedDevice(TestDevices.OpenCL) });
        }

        Assert.Equal(2, ManyWaves.Contractions.GpuKernels(Precision.Double).Fields.Single().Sheets.Count);
    }

    [SkippableFact]
    public void SinglePrecisionIsGoodToAFewMillionths()
    {
        var options = TestDevices.OnOpenCL with { Precision = Precision.Single };
        Agreement.FieldsWithin(3e-6, Paper, Inputs.For(Paper, new Lattice(24, 24, 2, 1), new ModeCount(3)), options);
        MatchesTheCpu(1e-4, Paper, Inputs.For(Paper, new Lattice(3, 2, 2, 12), new ModeCount(5)), options);
    }

    [SkippableTheory]
    [InlineData(13, 3, 1)]
    [InlineData(2, 70, 0)]
    [InlineData(67, 5, 0)]
    public void DiagramsMatchTheCpuAcrossEveryKindOfTile(int slices, int denseModes, int hits)
    {
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(3, 2, 1, slices), new ModeCount(denseModes, hits));
        MatchesTheCpu(1e-11, Tiny.Contractions, vectors, new() { Device = new WatchedDevice(TestDevices.OpenCL) });
    }

    [SkippableFact]
    public void DilutedVectorsWithAnEmptySliceMatchTheCpu()
    {
        var vectors = Inputs.For(Paper, new Lattice(3, 2, 2, 5), new ModeCount(3, Hits: 1));
        for (var mode = 0; mode < vectors["light"].Modes; mode++)
        {
            ((MemoryVectors)vectors["light"]).Slice(VectorKind.W, mode, time: 0).Clear();
        }

        MatchesTheCpu(1e-11, Paper, vectors, new() { Device = new WatchedDevice(TestDevices.OpenCL) });
    }

    [SkippableFact]
    public void FieldsGivenAsInputGiveTheSameCorrelators()
    {
        var program = OtherChannels.Contractions;
        var vectors = Inputs.For(program, new Lattice(3, 3, 1, 4), new ModeCount(2, Hits: 1));
        Agreement.Within(
            1e-11,
            program.Contract(vectors, Inputs.Parameters, Inputs.OnCpu),
            program.Contract(new NaiveFields(vectors), Inputs.Parameters, TestDevices.OnOpenCL));
    }

    [SkippableFact]
    public void OnlyTracesLeaveTheDevice()
    {
        var device = new WatchedDevice(TestDevices.OpenCL);
        long? afterCheck = null;
        var options = new ContractionOptions { Device = device, Progress = _ => afterCheck ??= device.BytesRead };
        const int Modes = 60;
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(3, 1, 1, 3), new ModeCount(Modes));
        MatchesTheCpu(1e-11, Tiny.Contractions, vectors, options);

        Assert.InRange(device.BytesRead - afterCheck!.Value, 1, Modes * Modes * 16 / 10);
        Assert.Equal(0, device.InUse);
    }

    [SkippableTheory]
    [InlineData(600_000, 600_000)]
    [InlineData(4_000_000, 4_000_000)]
    [InlineData(100_000_000, 150_000)]
    public void ASmallDeviceIsNeverAskedForMoreThanItHas(long memory, long largestAllocation)
    {
        var device = new WatchedDevice(TestDevices.OpenCL) { Memory = memory, LargestAllocation = largestAllocation };
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(4, 5, 3, 14), new ModeCount(9, Hits: 1));
        MatchesTheCpu(1e-11, Tiny.Contractions, vectors, new() { Device = device });

        Assert.InRange(device.Peak, 1, memory / 5 * 4);
        Assert.True(device.Launches["AlongZ"] > 1 + 14, "A slice should have taken several chunks.");
        Assert.Equal(0, device.InUse);
    }

    [SkippableFact]
    public void ThePapersSpecMatchesTheCpuWithItsFieldsOnDisk()
    {
        using var scratch = new ScratchFolder();
        var vectors = Inputs.For(Paper, new Lattice(3, 3, 2, 4), new ModeCount(3, Hits: 1));
        var options = TestDevices.OnOpenCL with { MemoryBudget = 1 << 20, ScratchFolder = scratch.Root };
        var cost = Paper.Estimate(vectors["light"].Lattice, new ModeCount(3, Hits: 1));
        Assert.True(cost.FieldBytes > options.MemoryBudget);
        MatchesTheCpu(1e-11, Paper, vectors, options);
    }

    [SkippableTheory]
    [InlineData(50_000, 50_000, "all that The watched device can spare")]
    [InlineData(100_000_000, 100_000, "in one piece")]
    public void ADeviceThatIsTooSmallIsRefusedWithTheFigure(long memory, long largestAllocation, string phrase)
    {
        var device = new WatchedDevice(TestDevices.OpenCL) { Memory = memory, LargestAllocation = largestAllocation };
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(1, 1, 1, 2), new ModeCount(100));
        var refusal = Assert.Throws<InputException>(
            () => Tiny.Contractions.Contract(vectors, new(), new() { Device = device }));
        Assert.Contains(phrase, refusal.Message);
        Assert.Contains("KiB", refusal.Message);
    }

    [SkippableTheory]
    [InlineData("Sheets0", "wrong meson fields")]
    [InlineData("Product", "wrong diagrams")]
    [InlineData("PairTraces", "wrong diagrams")]
    public void AFaultyDeviceIsFoundOutBeforeAnyWork(string kernel, string phrase)
    {
        var device = new WatchedDevice(TestDevices.OpenCL) { Faulty = kernel };
        var options = new ContractionOptions { Device = device, Progress = _ => Assert.Fail("The job began.") };
        var vectors = Inputs.For(Paper, new Lattice(2, 2, 2, 2), new ModeCount(3));
        var failure = Assert.Throws<InvalidOperationException>(
            () => Paper.Contract(vectors, Inputs.Parameters, options));
        Assert.Contains(phrase, failure.Message);
    }

    [SkippableFact]
    public void NaNInTheVectorsIsBlamedOnThem()
    {
        var vectors = Inputs.For(Tiny.Contractions, new Lattice(2, 1, 1, 2), new ModeCount(2));
        ((MemoryVectors)vectors["light"]).Slice(VectorKind.V, 1, 0)[7] = double.NaN;
        var options = TestDevices.OnOpenCL;
        var refusal = Assert.Throws<InputException>(() => Tiny.Contractions.Contract(vectors, new(), options));
        Assert.Contains("not finite", refusal.Message);
    }

    private static void MatchesTheCpu(
        double tolerance,
        ContractionProgram program,
        Dictionary<string, IVectorSource> vectors,
        ContractionOptions options) =>
        Agreement.Within(
            tolerance,
            program.Contract(vectors, Inputs.Parameters, Inputs.OnCpu),
            program.Contract(vectors, Inputs.Parameters, options));
}
