using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>A program together with the shape of its input: all that is needed to plan, and none of the data.</summary>
internal sealed class Job(
    ContractionProgram program,
    Lattice lattice,
    IReadOnlyDictionary<string, LiveModes> propagators,
    ContractionOptions options)
{
    private readonly Dictionary<Chain, RowSet[]> rows = [];

    public ContractionProgram Program => program;

    public Lattice Lattice => lattice;

    public int TimeExtent => lattice.T;

    public IReadOnlyDictionary<string, LiveModes> Propagators => propagators;

    public ContractionOptions Options => options;

    /// <summary>The fields that each kernel is to build: those of the diagrams, unless they are for export.</summary>
    public Func<FieldKernel, IReadOnlyList<StoredField>> FieldsOf { get; init; } = kernel => kernel.Fields;

    public IEnumerable<StoredField> Fields => program.Kernels.SelectMany(FieldsOf);

    /// <summary>The bytes that the job may take of the host's memory.</summary>
    public long HostBudget => options.MemoryBudget ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    public int Wrap(int time) => (time % lattice.T + lattice.T) % lattice.T;

    public int Columns(Chain chain) => propagators[chain.V].Modes;

    /// <summary>The rows of a chain that are not zero. Those of a product are its left factor's.</summary>
    public RowSet Rows(Chain chain, int time)
    {
        if (chain is not ChainSum sum)
        {
            return propagators[chain.W].Rows(time);
        }

        if (!rows.TryGetValue(chain, out var sets))
        {
            rows[chain] = sets = [.. Enumerable.Range(0, lattice.T).Select(t => sum.Terms
                .Select(term => Rows(term.Left.Chain, t + term.Left.Shift))
                .Distinct()
                .Aggregate((a, b) => a.Union(b)))];
        }

        return sets[Wrap(time)];
    }

    public long Bytes(Chain chain, int time) => (long)Rows(chain, time).Count * Columns(chain) * Matrix.ElementBytes;

    /// <summary>The size of a chain on all slices.</summary>
    public long Bytes(Chain chain) => Enumerable.Range(0, lattice.T).Sum(time => Bytes(chain, time));
}
