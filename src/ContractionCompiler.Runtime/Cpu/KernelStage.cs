using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A column tile, and the row tiles that are summed with it.</summary>
internal sealed record TileColumn(int Column, int[] Rows);

/// <summary>One spin sum on a block of tiles: what a thread takes on at a time.</summary>
internal sealed record SumTask(int Sum, TileColumn[] Tiles);

/// <summary>What is prepared once for each kernel of a job.</summary>
internal sealed class KernelStage(FieldJob job, FieldBlocking blocking, nint totals)
{
    public IReadOnlyList<SumKernels> Code { get; } = blocking.Tile.Kernels;

    public HarmonicTotals Totals { get; } = new(blocking, totals);

    public FieldWaves[] Fields { get; } =
        [.. job.FieldsOf(blocking.Kernel).Select(field => FieldWaves.Of(field, blocking))];

    /// <inheritdoc cref="FieldRecipe.LiveComponentMap"/>
    public int[] LiveInBasis { get; } = blocking.Kernel.LiveComponentMap();

    public PhaseTable X { get; } =
        new(blocking.Kernel, job.Lattice.X, blocking.Tile.ScalarBytes, blocking.MiddleOfLine);

    public PhaseTable Y { get; } = new(blocking.Kernel, job.Lattice.Y, blocking.Tile.ScalarBytes);

    public PhaseTable Z { get; } = new(blocking.Kernel, job.Lattice.Z, sizeof(double));
}
