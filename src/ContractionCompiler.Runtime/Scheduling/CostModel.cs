using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// Counts a job's useful flops: those on padding, and on zeros that share a tile with data, are left out.
/// </summary>
internal static class CostModel
{
    private const double MultiplyAdd = 8;

    public static ContractionCost Estimate(Job job)
    {
        using var backend = new CpuBackend(job);
        var memory = MemoryPlan.For(job, backend, backend.BuildBytes);
        var (diagrams, slices) = (job.Program.Diagrams, (double)job.TimeExtent);
        var modes = job.Propagators.Values.Select(dilution => (double)dilution.Modes).DefaultIfEmpty().Max();
        var denseElements = job.Fields.Sum(field => (long)job.Propagators[field.W].Modes * job.Columns(field));
        return new ContractionCost
        {
            FieldFlops = FieldFlops(job),
            UnoptimisedFieldFlops = 12 * MultiplyAdd * denseElements * job.Lattice.Sites,
            DiagramFlops = DiagramFlops(job),
            UnoptimisedDiagramFlops =
                MultiplyAdd * slices * slices * modes * modes * (diagrams.WickProducts * modes + diagrams.WickLoops),
            FieldBytes = job.Fields.Sum(field => job.Bytes(field)),
            UnoptimisedFieldBytes = denseElements * job.TimeExtent * Matrix.ElementBytes,
            PeakBytes = memory.PeakBytes,
            ScratchBytes = memory.ScratchBytes,
        };
    }

    public static double FieldFlops(Job job) => job.Program.Kernels.Sum(kernel =>
    {
        var (rows, inBasis) = (job.Propagators[kernel.W], kernel.LiveComponentMap());
        var flopsPerColumn = Enumerable.Range(0, job.TimeExtent)
            .SelectMany(time => rows.Rows(time).Modes, (time, mode) => inBasis[rows.Components(mode, time)])
            .CountBy(live => live)
            .Sum(kind => kind.Value * kernel.Sums.Sum(sum => Flops(sum, kind.Key, job.Lattice)));
        return flopsPerColumn * job.Propagators[kernel.V].Modes;
    });

    public static double DiagramFlops(Job job)
    {
        var (schedule, slices) = (job.Program.Schedule, (double)job.TimeExtent);
        var links = schedule.ComputedLinks()
            .Sum(link => Rows(link.Sink) * Rows(link.Source) * job.Columns(link.Source));
        var loops = schedule.Simple.Concat(schedule.Crossed).Sum(LoopProducts);
        return MultiplyAdd * (slices * schedule.Chains.Sum(ChainProducts) + slices * slices * links + loops);

        double Rows(Chain chain) => Enumerable.Range(0, job.TimeExtent).Average(time => job.Rows(chain, time).Count);

        double ChainProducts(ChainSum chain) => job.Columns(chain)
            * chain.Terms.Sum(term => Rows(term.Left.Chain) * (term.Right is null ? 1 : Rows(term.Right.Chain)));

        // The trace, and for a crossed loop the product of all its links but the last.
        double LoopProducts(QuarkLoop loop)
        {
            var (first, last) = (loop.Factors[0].Chain, loop.Factors[^1].Chain);
            var products = Math.Max(0, loop.Factors.Count / 2 - 2) * job.Columns(first);
            return (loop.JoinsEnds ? slices * slices : slices)
                * Rows(first) * (loop.Factors.Count > 1 ? Rows(last) : 1) * (1 + products);
        }
    }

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
