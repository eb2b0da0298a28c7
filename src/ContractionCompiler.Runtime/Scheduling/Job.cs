using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>A program together with the shape of its input: all that is needed to plan, and none of the data.</summary>
internal sealed class Job(
    ContractionProgram program,
    Lattice lattice,
    IReadOnlyDictionary<string, LiveModes> propagators,
    ContractionOptions options)
{
    public ContractionProgram Program => program;

    public Lattice Lattice => lattice;

    public int TimeExtent => lattice.T;

    public IReadOnlyDictionary<string, LiveModes> Propagators => propagators;

    public ContractionOptions Options => options;

    /// <summary>The fields that each kernel is to build: those of the diagrams, unless they are for export.</summary>
    public Func<FieldKernel, IReadOnlyList<StoredField>> FieldsOf { get; init; } = kernel => kernel.Fields;

    public IEnumerable<StoredField> Fields => program.Kernels.SelectMany(FieldsOf);

    /// <summary>How the diagrams are contracted. It is made when it is first asked for.</summary>
    public DiagramPlan Plan => field ??= MakePlan();

    /// <summary>The bytes that the job may take of the host's memory.</summary>
    public long HostBudget => options.MemoryBudget ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    public int Columns(StoredField stored) => propagators[stored.V].Modes;

    /// <summary>The rows of a field that are not zero.</summary>
    public ModeSet Rows(StoredField stored, int time) => propagators[stored.W].Rows(time);

    public long Bytes(StoredField stored, int time) =>
        (long)Rows(stored, time).Count * Columns(stored) * Matrix.ElementBytes;

    /// <summary>The size of a field on the slices where the diagrams read it.</summary>
    public long Bytes(StoredField stored) => Plan.SlicesOf(stored).Sum(time => Bytes(stored, time));

    private DiagramPlan MakePlan()
    {
        SharedNoise.RequireEnough(program.Diagrams, propagators);
        var sources = (options.Sources ?? SourceSlices.All).On(lattice.T);
        return new(program.Diagrams, propagators, lattice.T, [.. sources], options.Cancellation);
    }
}
