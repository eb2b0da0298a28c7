using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// Cuts a pass into tiles of times. Large tiles repeat less and start fewer operations; small ones need less memory,
/// and stay in the caches. So it takes the smallest that are nearly as fast as any that fit.
/// </summary>
internal sealed class Scheduler
{
    private const double NearlyAsFast = 1.05;

    // Reading a field back from the scratch file, in the flops that the time is worth.
    private const double FlopsPerByteRead = 20;

    private readonly Pass pass;
    private readonly IBackend backend;
    private readonly Workload workload;
    private readonly StepOrder.Uses uses;
    private readonly List<Step> keepingAll;

    public Scheduler(Pass pass, IBackend backend)
    {
        (this.pass, this.backend, workload, uses) = (pass, backend, new Workload(pass), new StepOrder.Uses(pass));
        keepingAll = StepOrder.Of(pass, uses, _ => 0, room: 0);
    }

    /// <summary>
    /// The room that the pass needs with no field in memory, one pair of times at once and nothing kept.
    /// </summary>
    public long LeastBytes => Order(workload.For(1), _ => false, [backend.Algebra], room: 0).PeakBytes;

    /// <summary>Null if none fits.</summary>
    public Schedule? Best(long room, Predicate<Leaf> isResident)
    {
        // Either all the hardware works on one tile, or each thread takes tiles of its own.
        IReadOnlyList<IAlgebra> together = [backend.Algebra];
        IReadOnlyList<IAlgebra>[] teams = backend.Workers.Count > 1 ? [backend.Workers, together] : [together];
        Schedule? chosen = null;
        var fastest = double.PositiveInfinity;
        foreach (var costs in Sides().Select(workload.For))
        {
            var best = teams
                .Select(team => Order(costs, isResident, team, room))
                .Where(schedule => schedule.PeakBytes <= room)
                .MinBy(schedule => Time(schedule, isResident));
            var time = best is null ? double.PositiveInfinity : Time(best, isResident);
            if (time > NearlyAsFast * fastest)
            {
                break;
            }

            (chosen, fastest) = (best, Math.Min(fastest, time));
        }

        return chosen;
    }

    private IEnumerable<int> Sides()
    {
        for (var side = pass.Extent; side > 1; side = (side + 1) / 2)
        {
            yield return side;
        }

        yield return 1;
    }

    private Schedule Order(
        Workload.TileCosts costs, Predicate<Leaf> isResident, IReadOnlyList<IAlgebra> team, long room)
    {
        long Bytes(Node node) => node is Leaf leaf && isResident(leaf) ? 0 : costs.Bytes(node);
        var share = room / team.Count;
        var steps = Peak(keepingAll, Bytes) <= share ? keepingAll : StepOrder.Of(pass, uses, Bytes, share);
        return new(pass, costs, steps, team, team.Count * Peak(steps, Bytes));
    }

    private long Peak(List<Step> steps, Func<Node, long> bytesOf)
    {
        var (held, peak) = (0L, 0L);
        foreach (var step in steps)
        {
            held += step.Kind switch
            {
                StepKind.Start => bytesOf(pass.Nodes[step.Index]),
                StepKind.Free => -bytesOf(pass.Nodes[step.Index]),
                _ => 0,
            };
            peak = Math.Max(peak, held);
        }

        return peak;
    }

    // In flops of one thread. Workers who share the tiles out wait for the one who gets most.
    private double Time(Schedule schedule, Predicate<Leaf> isResident)
    {
        var (tiles, team) = (schedule.Costs.Tiles, schedule.Workers);
        var (operations, reading) = (0.0, 0.0);
        foreach (var step in schedule.Steps)
        {
            operations += step.Kind is StepKind.Term or StepKind.Root ? tiles.Count : 0;
            reading += step.Kind == StepKind.Start && pass.Nodes[step.Index] is Leaf leaf && !isResident(leaf)
                ? FlopsPerByteRead * schedule.Costs.Traffic(leaf)
                : 0;
        }

        var starting = operations * team[0].StepCost;
        if (team.Count == 1)
        {
            return starting + (schedule.Flops + reading) / Math.Max(1, backend.Workers.Count);
        }

        var busiest = (double)Block.Covering(tiles.Count, team.Count) / tiles.Count;
        return busiest * (starting + schedule.Flops + reading);
    }
}
