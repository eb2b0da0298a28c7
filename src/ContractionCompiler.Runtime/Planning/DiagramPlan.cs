using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>Where a loop's value at a sink time and the n-th source slice is kept.</summary>
internal readonly record struct LoopAddress(long Start, int SinkStride, int SourceStride);

/// <summary>
/// How all the diagrams of a job are contracted, given the sizes: their distinct loops, and the nodes and traces that
/// give those. A loop and its mirror image share one table, which one of them reads transposed.
/// </summary>
internal sealed class DiagramPlan
{
    // A product that gives all pairs of times is efficient once it has about so many rows and columns.
    private const int EnoughPairs = 256;

    private readonly NodeTable nodes = new();
    private readonly List<Trace> closed = [];
    private readonly List<(int Number, Operand Sink, Operand Source)> simple = [];
    private readonly List<Pass> crossed = [];

    public DiagramPlan(PlanRequest request, CancellationToken cancellation)
    {
        (Extent, Sources) = (request.Extent, request.Sources);
        Expansion = new Expansion(request, new Leaves(request.Modes, request.Kernels, nodes), nodes);
        Loops = new LoopTable(hasAllSources: Sources.Length == Extent);
        foreach (var joined in request.Elements.SelectMany(Expansion.Of))
        {
            cancellation.ThrowIfCancellationRequested();
            NumberLoops(joined);
        }

        Mirrors = [.. Loops.Loops.Select(Loops.MirrorOf)];
        Addresses = new LoopAddress[Mirrors.Length];
        List<(int Number, Operand[] Factors)> longer = [];
        for (var number = 0; number < Addresses.Length; number++)
        {
            Sort(number, longer);
        }

        PlanCrossed(new CrossedPlanner(nodes).Plan(longer));
        Passes = PassesWith(rectangleSide: Math.Max(1, EnoughPairs / Extent));
        Data = SettleLeaves();
    }

    public int Extent { get; }

    /// <summary>The source slices, ascending.</summary>
    public int[] Sources { get; }

    public Expansion Expansion { get; }

    public LoopTable Loops { get; }

    /// <summary>For each loop, the one that is its mirror image, if any is.</summary>
    public int?[] Mirrors { get; }

    public LoopAddress[] Addresses { get; }

    /// <summary>The numbers in all the tables.</summary>
    public long Values { get; private set; }

    /// <summary>The matrices that the work starts from.</summary>
    public List<LeafData> Data { get; }

    /// <summary>The work, in parts that follow one another.</summary>
    public List<Pass> Passes { get; }

    /// <summary>The same with the loops taken one at a time, which is slower but needs the least memory.</summary>
    public List<Pass> LeanPasses() => PassesWith(rectangleSide: 1);

    // A node that is made from products of others costs much on each slice, and so wants larger tiles of times.
    private static bool IsDeep(Operand operand) =>
        operand.Node.Terms.Any(term => term.Right is not null && term.Left.Node is not Leaf);

    private List<Pass> PassesWith(int rectangleSide)
    {
        var hasPerambulators = nodes.Nodes.Any(node => node is Leaf { Data: PerambulatorData });
        var isDeep = simple.ToLookup(loop => !hasPerambulators || IsDeep(loop.Sink) || IsDeep(loop.Source));
        List<Root>[] parts =
        [
            [.. AllPairs.Covering([.. isDeep[true]], rectangleSide), .. closed],
            [.. AllPairs.Covering([.. isDeep[false]], rectangleSide)],
        ];
        var passes = parts.Where(roots => roots.Count > 0)
            .Select(roots => new Pass(roots, nodes.Nodes, Extent, Sources, _ => true));
        return [.. passes, .. crossed];
    }

    private List<LeafData> SettleLeaves()
    {
        Dictionary<LeafData, Dictionary<LeafKey, HashSet<ModeSet>>> read = [];
        foreach (var pass in Passes)
        {
            var whole = new TimeTile([.. pass.Tiles(Extent).SelectMany(pairs => pairs)], Extent);
            foreach (var leaf in pass.Needed.OfType<Leaf>())
            {
                var (layout, own) = (whole.LayoutOf(pass.Demands[leaf]!), read.GetOrAdd(leaf.Data, _ => []));
                foreach (var (moment, columns) in layout.Moments.Zip(layout.Columns))
                {
                    own.GetOrAdd(leaf.KeyAt(moment), _ => []).Add(columns);
                }
            }
        }

        foreach (var (data, own) in read)
        {
            data.Settle(own);
        }

        return [.. read.Keys];
    }

    private void NumberLoops(JoinedEnds joined)
    {
        Array.ForEach(joined.Sink.Loops, loop => Loops.Closed(loop, End.Sink));
        Array.ForEach(joined.Source.Loops, loop => Loops.Closed(loop, End.Source));
        foreach (var network in joined.Networks)
        {
            foreach (var chains in network.Loops)
            {
                Loops.Joining(chains, joined.Sink, joined.Source);
            }
        }
    }

    private void Sort(int number, List<(int Number, Operand[] Factors)> longer)
    {
        var loop = Loops.Loops[number];
        var factors = Array.ConvertAll(loop, factor => nodes.Nodes[factor.Node].At(factor.Time));
        if (!LoopTable.JoinsEnds(loop))
        {
            var end = loop[0].Time.End;
            Addresses[number] = end == End.Sink ? Reserve(Extent, 1, 0) : Reserve(Sources.Length, 0, 1);
            closed.Add(new Trace(number, Placement.Of(Time.Of(end)), factors));
            return;
        }

        var isImage = Mirrors[number] < number;
        Addresses[number] = isImage
            ? Addresses[Mirrors[number]!.Value] with { SinkStride = Extent, SourceStride = 1 }
            : Reserve(Extent * Sources.Length, 1, Extent);
        if (factors.Length > 2 || Array.Exists(factors, factor => factor.Node.HasTwoTimes))
        {
            longer.Add((number, factors));
        }
        else if (!isImage)
        {
            simple.Add((number, factors[0], factors[1]));
        }
    }

    private LoopAddress Reserve(int count, int sinkStride, int sourceStride)
    {
        Values += count;
        return new(Values - count, sinkStride, sourceStride);
    }

    // Where the sink is earlier than the source, a loop's mirror image has its value already.
    private void PlanCrossed(List<Trace> traces)
    {
        var unpaired = traces.FindAll(trace => Mirrors[trace.Loop] is null);
        var hasPairs = unpaired.Count < traces.Count;
        Add(traces, pair => !hasPairs || pair.Sink >= pair.Source);
        Add(hasPairs ? unpaired : [], pair => pair.Sink < pair.Source);

        void Add(List<Trace> roots, Predicate<Moment> holds)
        {
            if (roots.Count > 0)
            {
                crossed.Add(new Pass(roots, nodes.Nodes, Extent, Sources, holds));
            }
        }
    }
}
