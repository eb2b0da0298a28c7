using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Supply;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

public sealed class MemoryTests
{
    private static readonly Lattice Lattice = new(3, 1, 2, 4);
    private static readonly ModeCount Modes = new(14, Hits: 1);
    private static readonly ContractionOptions Options = Inputs.OnCpu with { Threads = 2 };

    [Theory]
    [InlineData(nameof(TimelikePion))]
    [InlineData(nameof(OtherChannels))]
    [InlineData(nameof(Awkward))]
    public void EveryBudgetIsKeptAndChangesNoBit(string name)
    {
        var program = ContractionTests.Program(name);
        var vectors = Inputs.For(program, Lattice, Modes);
        var expected = ContractionTests.Contract(name, vectors, Options);
        var (least, ideal) = (LeastBudget(program, vectors), Plan(program, vectors, long.MaxValue).PeakBytes);
        using var scratch = new ScratchFolder();

        foreach (var budget in new[] { least, (3 * least + ideal) / 4, ideal - 1, ideal })
        {
            var options = Options with { MemoryBudget = budget, ScratchFolder = scratch.Root };
            Agreement.Within(0, expected, ContractionTests.Contract(name, vectors, options));
            Assert.InRange(PeakOfMatrices(program, vectors, options), 1, budget);
        }

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void TheLeastBudgetSpillsAndBlocksAndOneByteLessIsRefused()
    {
        var vectors = Inputs.For(TimelikePion.Contractions, Lattice, Modes);
        var least = LeastBudget(TimelikePion.Contractions, vectors);
        var plan = Plan(TimelikePion.Contractions, vectors, least);
        Assert.True(plan is { ScratchBytes: > 0, RowsPerPass: 6 }, $"{plan}");

        var refusal = Assert.Throws<InputException>(() => Plan(TimelikePion.Contractions, vectors, least - 1));
        Assert.Contains($"at least {ByteSize.FormatUp(least)}", refusal.Message);
    }

    [Fact]
    public void AMissingScratchFolderIsRefusedByName()
    {
        var vectors = Inputs.For(TimelikePion.Contractions, Lattice, Modes);
        var least = LeastBudget(TimelikePion.Contractions, vectors);
        var options = Options with { MemoryBudget = least, ScratchFolder = "no/such/folder" };
        var refusal = Assert.Throws<InputException>(() =>
            ContractionTests.Contract(nameof(TimelikePion), vectors, options));
        Assert.StartsWith("no/such/folder: ", refusal.Message);
    }

    [Fact]
    public void ThePapersConfigurationCostsWhatACountByHandGives()
    {
        var cost = TimelikePion.Contractions.Estimate(
            new Lattice(24, 24, 24, 48), new ModeCount(240, Hits: 1), Options with { MemoryBudget = 12L << 30 });

        const double Sites = 24.0 * 24 * 24 * 48;

        // Two sums go against 1, cos and sin along each axis; the two for γ1 and γ2 need no (0,0,±1).
        // A diluted row makes 4 of the 24 products, and misses one of the latter sums.
        const double Full = 7 + 30.0 / 24 + 90.0 / 576;
        const double Lesser = Full - 8.0 / 576;
        const double PerColumn = 240 * (24 * 8 + 2 * Full + 2 * Lesser) + 12 * (4 * 8 + 2 * Full + Lesser);
        Assert.Equal(68L * 48 * 252 * 528 * 16, cost.FieldBytes);
        Assert.Equal(68 * 96 * Sites * 528 * 528, cost.UnoptimisedFieldFlops);
        Assert.Equal(1, cost.FieldFlops / (Sites * 528 * PerColumn), 1e-12);
        Assert.Equal(0, cost.ScratchBytes);
    }

    private static Job JobFor(
        ContractionProgram program, Dictionary<string, IVectorSource> vectors, ContractionOptions options) => new(
        program,
        Lattice,
        new(vectors.ToDictionary(pair => pair.Key, pair => FoundDilution.Of(pair.Value, options).LiveModes(options))),
        options);

    private static MemoryPlan Plan(ContractionProgram program, Dictionary<string, IVectorSource> vectors, long budget)
    {
        var job = JobFor(program, vectors, Options with { MemoryBudget = budget });
        using var backend = Backends.Open(job);
        return MemoryPlan.For(job, backend, new Suppliers(job).MemoryOn(backend));
    }

    private static long LeastBudget(ContractionProgram program, Dictionary<string, IVectorSource> vectors)
    {
        var (refused, accepted) = (1L, 1L << 25);
        while (accepted - refused > 1)
        {
            var budget = (refused + accepted) / 2;
            (refused, accepted) = Record.Exception(() => Plan(program, vectors, budget)) is InputException
                ? (budget, accepted)
                : (refused, budget);
        }

        return accepted;
    }

    private static long PeakOfMatrices(
        ContractionProgram program, Dictionary<string, IVectorSource> vectors, ContractionOptions options) =>
        MeteredBackend.Run(JobFor(program, vectors, options)).PeakBytes;
}
