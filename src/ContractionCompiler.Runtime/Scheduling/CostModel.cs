using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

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
        var modes = job.Propagators.Values.Select(dilution => (double)dilution.Modes).DefaultIfEmpty().Max();
        var denseElements = job.Fields.Sum(field => (long)job.Propagators[field.W].Modes * job.Columns(field));
        return new ContractionCost
        {
            FieldFlops = FieldFlops(job),
            UnoptimisedFieldFlops = 12 * MultiplyAdd * denseElements * job.Lattice.Sites,
            DiagramFlops = memory.DiagramFlops,
            UnoptimisedDiagramFlops = UnoptimisedDiagramFlops(job, modes),
            Steps = StepsOf(job.Plan),
            FieldBytes = job.Fields.Sum(job.Bytes),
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

    private static DiagramSteps StepsOf(DiagramPlan plan)
    {
        var products = plan.Passes.SelectMany(pass => pass.Needed).Distinct()
            .SelectMany(node => node.Terms)
            .Where(term => term.Right is not null)
            .ToLookup(term => term.Left.At.Sink != term.Left.At.Source);
        var loops = plan.Loops.Loops;
        return new(
            ProductsOnASlice: products[false].Count(),
            ProductsOnAPair: products[true].Count(),
            ClosedLoops: loops.Count(loop => !LoopTable.JoinsEnds(loop)),
            SimpleLoops: plan.Passes.SelectMany(pass => pass.Roots).OfType<AllPairs>()
                .Sum(all => all.Sinks.Length * all.Sources.Length),
            CrossedLoops: loops.Count(loop => loop.Length > 2));
    }

    // A loop of n fields takes n - 2 products and a trace. One of a single field is counted as if it had two.
    private static double UnoptimisedDiagramFlops(Job job, double modes)
    {
        Dictionary<(Shape, Shape), double> known = [];
        double Flops((Shape Sink, Shape Source) shapes) => (
            from left in shapes.Sink.Halves
            from right in shapes.Source.Halves
            from network in left.Legs.Joins.GetValueOrDefault(right.Legs) ?? []
            let loops = network.Loops.Length + left.Loops.Length + right.Loops.Length
            select Math.Max(0, left.Slots.Length + right.Slots.Length - 2 * loops) * modes + loops).Sum();
        var each =
            from element in job.Program.Diagrams.Elements
            let images = element.Images.Count
            from sink in element.Sink.Terms.CountBy(term => term.Shape)
            from source in element.Source.Terms.CountBy(term => term.Shape)
            select (double)images * sink.Value * source.Value * known.GetOrAdd((sink.Key, source.Key), Flops);
        return MultiplyAdd * job.TimeExtent * job.Plan.Sources.Length * modes * modes * each.Sum();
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
