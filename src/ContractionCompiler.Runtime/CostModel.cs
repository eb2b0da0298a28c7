using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Supply;

namespace ContractionCompiler.Runtime;

/// <summary>What a job costs on the CPU, read from the plan and the schedule that would run.</summary>
internal static class CostModel
{
    private const double MultiplyAdd = 8;

    public static ContractionCost Estimate(Job job)
    {
        using var backend = new CpuBackend(job);
        var suppliers = new Suppliers(job);
        var memory = MemoryPlan.For(job, backend, suppliers.MemoryOn(backend));
        return new ContractionCost
        {
            FieldFlops = suppliers.Flops,
            UnoptimisedFieldFlops = suppliers.All.Sum(each => each.UnoptimisedFlops),
            DiagramFlops = memory.DiagramFlops,
            UnoptimisedDiagramFlops = UnoptimisedDiagramFlops(job),
            Steps = StepsOf(job.Plan),
            Solves = suppliers.Distilled?.Solves ?? 0,
            FieldBytes = job.Plan.Data.Sum(data => data.Bytes),
            UnoptimisedFieldBytes = job.Plan.Data.Sum(data => DenseBytes(data, job.TimeExtent)),
            PeakBytes = memory.PeakBytes,
            ScratchBytes = memory.ScratchBytes + (suppliers.Distilled?.ScratchBytes ?? 0),
        };
    }

    private static long DenseBytes(LeafData data, int slices) =>
        (long)Math.Max(slices, data.Keys.Count) * data.Rows.Space.Count * data.Columns.Space.Count * Matrix.ElementBytes
        * (data is ElementalData ? SpinMatrices.Spins * SpinMatrices.Spins : 1);

    private static DiagramSteps StepsOf(DiagramPlan plan)
    {
        var products = plan.Passes.SelectMany(pass => pass.Needed).Distinct()
            .SelectMany(node => node.Terms)
            .Where(term => term.Right is not null)
            .ToLookup(term => term.Left.Node.HasTwoTimes || term.Left.At.Sink != term.Left.At.Source);
        var loops = plan.Loops.Loops;
        return new(
            ProductsOnASlice: products[false].Count(),
            ProductsOnAPair: products[true].Count(),
            ClosedLoops: loops.Count(loop => !LoopTable.JoinsEnds(loop)),
            SimpleLoops: plan.Passes.SelectMany(pass => pass.Roots).OfType<AllPairs>()
                .Sum(all => all.Sinks.Length * all.Sources.Length),
            CrossedLoops: loops.Count(loop => loop.Length > 2));
    }

    // A loop of n matrices takes n - 2 products and a trace. A distilled vertex is two, itself and a perambulator.
    private static double UnoptimisedDiagramFlops(Job job)
    {
        var (modes, perVertex) = job.Modes.Eigenspace is { } space
            ? (space.Spinors.Modes, 2.0)
            : (job.Modes.MostModes, 1.0);
        Dictionary<(Shape, Shape), double> known = [];
        double Flops((Shape Sink, Shape Source) shapes) => (
            from left in shapes.Sink.Halves
            from right in shapes.Source.Halves
            from network in left.Legs.Joins.GetValueOrDefault(right.Legs) ?? []
            let loops = network.Loops.Length + left.Loops.Length + right.Loops.Length
            select Math.Max(0, perVertex * (left.Slots.Length + right.Slots.Length) - 2 * loops) * modes + loops).Sum();
        var each =
            from element in job.Elements
            let images = element.Images.Count
            from sink in element.Sink.Terms.CountBy(term => term.Shape)
            from source in element.Source.Terms.CountBy(term => term.Shape)
            select (double)images * sink.Value * source.Value * known.GetOrAdd((sink.Key, source.Key), Flops);
        return MultiplyAdd * job.TimeExtent * job.Plan.Sources.Length * modes * modes * each.Sum();
    }
}
