using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>An ILGPU kernel in which each thread has a tile of results in registers.</summary>
/// <param name="Code">The kernel.</param>
/// <param name="Rows">The rows of a thread's tile.</param>
/// <param name="Columns">The columns of a thread's tile.</param>
/// <param name="Sums">The spin sums that it forms side by side.</param>
public sealed record TiledKernel(Delegate Code, int Rows, int Columns, int Sums = 1)
{
    internal Groups Covering(int rows, int columns, int layers) => new(
        Block.Covering(columns, Threads.Side * Columns),
        Block.Covering(rows, Threads.Side * Rows),
        layers * Sums);
}

/// <summary>The ILGPU code of one <see cref="Runtime.Kernels.FieldKernel"/>.</summary>
/// <param name="Pack">Changes the spin basis of V or W, and lays it out as a panel.</param>
/// <param name="Sheets">Between them, these give every harmonic of every spin sum on each sheet.</param>
public sealed record GpuFieldKernels(Delegate Pack, IReadOnlyList<TiledKernel> Sheets);

/// <summary>A spec's ILGPU kernels, in one precision.</summary>
/// <param name="Fields">The meson-field kernels, in the order of the program's.</param>
/// <param name="Product">target += coefficient × left right</param>
/// <param name="PairTraces">tr[a_m b_n] for all m and n, over modes that many of the matrices share.</param>
/// <param name="Traces">tr[a b], pair by pair.</param>
/// <param name="Diagonals">tr[a]</param>
public sealed record GpuProgram(
    IReadOnlyList<GpuFieldKernels> Fields,
    TiledKernel Product,
    TiledKernel PairTraces,
    Delegate Traces,
    Delegate Diagonals)
{
    /// <summary>Every kernel that a job can launch.</summary>
    internal IEnumerable<Delegate> All => Fields
        .SelectMany(kernels => kernels.Sheets.Select(sheets => sheets.Code).Prepend(kernels.Pack))
        .Concat([Product.Code, PairTraces.Code, Traces, Diagonals, .. StreamKernels.All])
        .Distinct();
}
