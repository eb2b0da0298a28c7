using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>One worker, who takes the steps of a schedule on one tile of times after another.</summary>
internal sealed class TileRunner(Job job, Schedule schedule, IAlgebra algebra, LeafStore fields, LoopValues values)
{
    private readonly Pass pass = schedule.Pass;
    private readonly Batch?[] batches = new Batch?[schedule.Pass.Nodes.Count];
    private TimeTile tile = new([], 1);

    /// <summary>Works out every loop of a job.</summary>
    public static LoopValues RunAll(Job job, MemoryPlan plan, LeafStore fields, Action<double> progress)
    {
        var (values, guard) = (new LoopValues(job.Plan), new Lock());
        var (done, all) = (0.0, Math.Max(1, plan.DiagramFlops));
        foreach (var schedule in plan.Schedules)
        {
            var runners = schedule.Workers.Select(each => new TileRunner(job, schedule, each, fields, values)).ToList();
            var tiles = schedule.Costs.Tiles;
            new WorkQueue(tiles.Count, (n, worker) => runners[worker].Run(tiles[n], Report), job.Options.Cancellation)
                .Finish(runners.Count);
        }

        progress(1);
        return values;

        void Report(double flops)
        {
            lock (guard)
            {
                progress(Math.Min(1, (done += flops) / all));
            }
        }
    }

    private void Run(Moment[] pairs, Action<double> report)
    {
        // Steps may be far too small to be worth telling of one by one.
        const double FlopsPerReport = 1e9;
        var unreported = 0.0;
        tile = new(pairs, pass.Extent);
        try
        {
            foreach (var step in schedule.Steps)
            {
                job.Options.Cancellation.ThrowIfCancellationRequested();
                Take(step);
                if ((unreported += schedule.Costs.Flops(step) / schedule.Costs.Tiles.Count) > FlopsPerReport)
                {
                    report(unreported);
                    unreported = 0;
                }
            }

            report(unreported);
        }
        catch
        {
            Array.ForEach(batches, batch => batch?.Dispose());
            throw;
        }
    }

    private void Take(Step step)
    {
        switch (step.Kind)
        {
            case StepKind.Start:
                batches[step.Index] = Start(pass.Nodes[step.Index]);
                break;
            case StepKind.Term:
                Add(pass.Nodes[step.Index], step.Term);
                break;
            case StepKind.Root when pass.Roots[step.Index] is AllPairs all:
                Trace(all);
                break;
            case StepKind.Root:
                Trace((Trace)pass.Roots[step.Index]);
                break;
            default:
                batches[step.Index]!.Dispose();
                batches[step.Index] = null;
                break;
        }
    }

    private Layout LayoutOf(Node node) => tile.LayoutOf(pass.Demands[node]!);

    private Matrix[] Fetch(Operand operand, Layout user) =>
        batches[operand.Node.Number]!.At(tile.Places(user, operand.At, LayoutOf(operand.Node)));

    private Batch Start(Node node)
    {
        var layout = LayoutOf(node);
        return node is Leaf leaf
            ? fields.Get(leaf, layout.Moments, algebra)
            : algebra.Allocate(tile.Rows(layout, node.Rows), layout.Columns);
    }

    private void Add(Node node, int n)
    {
        var (coefficient, left, right) = node.Terms[n];
        var (layout, targets) = (LayoutOf(node), batches[node.Number]!.Matrices);
        var spin = left.Node as SpinLeaf ?? right?.Node as SpinLeaf;
        var fillsAll = left.Node.Rows == node.Rows
            && (spin is null || (right is not null && SpinBlocks.IsMonomial(spin)));
        if (n == 0 && !fillsAll)
        {
            algebra.Clear(targets);
        }

        var (first, second) = (Fetch(left, layout), right is { } other ? Fetch(other, layout) : null);
        var overwrites = n == 0 && fillsAll;
        if (spin is null)
        {
            algebra.Evaluate(targets, coefficient, first, second, overwrites);
        }
        else if (spin == left.Node)
        {
            Blocks(left, first, layout).OnTheLeft(algebra, targets, coefficient, second, overwrites);
        }
        else
        {
            Blocks(right!.Value, second!, layout).OnTheRight(algebra, targets, coefficient, first, overwrites);
        }
    }

    private SpinBlocks Blocks(Operand operand, Matrix[] elementals, Layout user) => new(
        ((SpinLeaf)operand.Node).Spin,
        elementals,
        [.. user.Moments.Select(moment => operand.Node.Rows[operand.At.Sink.At(moment, pass.Extent)])]);

    private void Trace(Trace trace)
    {
        var layout = tile.LayoutOf(trace.Times);
        var first = Fetch(trace.Operands[0], layout);
        var traces = trace.Operands is [_, var second]
            ? algebra.Trace(first, Fetch(second, layout))
            : algebra.Trace(first);
        var isOwnMirror = job.Plan.Mirrors[trace.Loop] == trace.Loop;
        for (var n = 0; n < traces.Length; n++)
        {
            var moment = layout.Moments[n];
            values.Put(trace.Loop, moment, traces[n]);
            if (isOwnMirror)
            {
                values.Put(trace.Loop, new(moment.Source, moment.Sink), traces[n]);
            }
        }
    }

    private void Trace(AllPairs all)
    {
        var (sinks, sources) =
            (tile.LayoutOf(Placement.Of(Time.Of(End.Sink))), tile.LayoutOf(Placement.Of(Time.Of(End.Source))));
        Complex[,] traces = algebra.TraceAllPairs(
            [.. all.Sinks.SelectMany(sink => Fetch(sink, sinks))],
            [.. all.Sources.SelectMany(source => Fetch(source, sources))]);
        for (var m = 0; m < traces.GetLength(0); m++)
        {
            var (sink, t) = Math.DivRem(m, sinks.Moments.Count);
            for (var n = 0; n < traces.GetLength(1); n++)
            {
                var (source, t0) = Math.DivRem(n, sources.Moments.Count);
                values.Put(
                    all.Loop(sink, source), new(sinks.Moments[t].Sink, sources.Moments[t0].Source), traces[m, n]);
            }
        }
    }
}
