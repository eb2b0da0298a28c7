using ContractionCompiler.Runtime.Diagrams;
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

    private readonly NodeTable nodes;
    private readonly List<Trace> closed = [];
    private readonly List<(int Number, Operand Sink, Operand Source)> simple = [];
    private readonly List<Pass> crossed = [];
    private readonly ILookup<StoredField, Time> leafNeeds;

    public DiagramPlan(
        DiagramSet diagrams,
        IReadOnlyDictionary<string, LiveModes> propagators,
        int extent,
        int[] sources,
        CancellationToken cancellation)
    {
        (Extent, Sources, nodes) = (extent, sources, new NodeTable(propagators));
        Expansion = new Expansion(diagrams, propagators, nodes);
        Loops = new LoopTable(hasAllSources: sources.Length == extent);
        foreach (var joined in diagrams.Elements.SelectMany(Expansion.Of))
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
        Passes = PassesWith(rectangleSide: Math.Max(1, EnoughPairs / extent));
        leafNeeds = (
            from pass in Passes
            from leaf in pass.Needed.OfType<Leaf>()
            from need in pass.Demands[leaf]!.Needs
            select (leaf.Field, need.At.Sink)).Distinct().ToLookup(each => each.Field, each => each.Sink);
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

    /// <summary>The work, in parts that follow one another.</summary>
    public List<Pass> Passes { get; }

    /// <summary>The same with the loops taken one at a time, which is slower but needs the least memory.</summary>
    public List<Pass> LeanPasses() => PassesWith(rectangleSide: 1);

    /// <summary>The slices on which a field is read, ascending.</summary>
    public int[] SlicesOf(StoredField field) => leafNeeds[field].Any(time => time.End == End.Sink)
        ? [.. Enumerable.Range(0, Extent)]
        : [.. leafNeeds[field].SelectMany(_ => Sources, (time, t0) => time.At(new(t0, t0), Extent)).Distinct().Order()];

    private List<Pass> PassesWith(int rectangleSide)
    {
        List<Root> roots = [.. AllPairs.Covering(simple, rectangleSide), .. closed];
        return roots.Count == 0 ? crossed : [new Pass(roots, nodes.Nodes, Extent, Sources, _ => true), .. crossed];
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
        if (factors.Length > 2)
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
