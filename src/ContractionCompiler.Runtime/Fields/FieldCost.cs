using System.Numerics;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>
/// Counts the useful flops of field kernels: those on padding, and on zeros that share a tile with data, are left out.
/// </summary>
internal static class FieldCost
{
    private const double MultiplyAdd = 8;

    public static double Flops(FieldJob job) => job.Kernels.Sum(kernel =>
    {
        var (rows, inBasis) = (job.Propagators[kernel.W], kernel.LiveComponentMap());
        var flopsPerColumn = Enumerable.Range(0, job.TimeExtent)
            .Where(time => job.Builds(kernel, time))
            .SelectMany(time => rows.Rows(time).Modes, (time, mode) => inBasis[rows.Components(mode, time)])
            .CountBy(live => live)
            .Sum(kind => kind.Value * kernel.Sums.Sum(sum => Flops(sum, kind.Key, job.Lattice)));
        return flopsPerColumn * job.Propagators[kernel.V].Modes;
    });

    /// <summary>With one dense matrix product for each field on each slice.</summary>
    public static double UnoptimisedFlops(FieldJob job) => IVectorSource.Components * MultiplyAdd * job.Lattice.Sites
        * job.Fields.Sum(field => (double)job.Propagators[field.W].Modes * job.Columns(field));

    // For one row and one column on one slice.
    private static double Flops(SpinSum sum, int live, Lattice lattice)
    {
        var products = sum.WSpins.Sum(spin => BitOperations.PopCount((uint)(live >> 3 * spin & 0b111)));

        // Folding takes a complex sum for each site, and halves the rest.
        var wavesOfX = sum.Harmonics.DistinctBy(h => h.X).Select(h => h.X);
        var alongX = sum.IsPlainAlongX ? 0 : 2 + TransformFlops(wavesOfX) / 2;
        var alongY = TransformFlops(sum.Harmonics.DistinctBy(h => (h.X, h.Y)).Select(h => h.Y));
        var alongZ = TransformFlops(sum.Harmonics.Select(h => h.Z));
        return products == 0
            ? 0
            : lattice.Z * (alongZ + lattice.Y * (alongY + lattice.X * (alongX + MultiplyAdd * products)));
    }

    // A complex sum, or a complex sum with a real factor.
    private static double TransformFlops(IEnumerable<int> waves) => waves.Sum(wave => wave == 0 ? 2 : 4);
}
