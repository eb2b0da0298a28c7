using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>One spin sum on a block of tiles: what a thread takes on at a time.</summary>
internal readonly record struct SumTask(int Sum, Block RowTiles, Block ColumnTiles);

/// <summary>What is prepared once for each kernel of a job.</summary>
internal sealed class KernelStage(Job job, FieldBlocking blocking, nint totals)
{
    public IReadOnlyList<SumKernels> Code { get; } = blocking.Simd.Kernels(blocking.Kernel);

    public HarmonicTotals Totals { get; } = new(blocking, job.FieldsOf(blocking.Kernel), totals);

    /// <inheritdoc cref="FieldRecipe.LiveComponentMap"/>
    public int[] LiveInBasis { get; } = blocking.Kernel.LiveComponentMap();

    public PhaseTable X { get; } =
        new(blocking.Kernel, job.Lattice.X, blocking.Simd.ScalarBytes, blocking.MiddleOfLine);

    public PhaseTable Y { get; } = new(blocking.Kernel, job.Lattice.Y, blocking.Simd.ScalarBytes);

    public PhaseTable Z { get; } = new(blocking.Kernel, job.Lattice.Z, sizeof(double));
}
