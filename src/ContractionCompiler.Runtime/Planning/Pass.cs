namespace ContractionCompiler.Runtime.Planning;

/// <summary>Some roots, to be worked out for some pairs of times, with the nodes that they need.</summary>
internal sealed class Pass
{
    private readonly int[] sources;
    private readonly Predicate<Moment> holds;

    /// <param name="roots">The roots, in any order.</param>
    /// <param name="nodes">All the nodes of the plan.</param>
    /// <param name="extent">The number of slices, every one of which is a sink.</param>
    /// <param name="sources">The source slices.</param>
    /// <param name="holds">Which of those pairs are wanted.</param>
    public Pass(
        IReadOnlyList<Root> roots, IReadOnlyList<Node> nodes, int extent, int[] sources, Predicate<Moment> holds)
    {
        (Nodes, Extent, this.sources, this.holds) = (nodes, extent, sources, holds);
        Demands = new Demands(nodes, roots);
        Roots = RootOrder.Of(roots, nodes, Demands);
    }

    public IReadOnlyList<Root> Roots { get; }

    public IReadOnlyList<Node> Nodes { get; }

    public Demands Demands { get; }

    public int Extent { get; }

    /// <summary>The nodes that it needs.</summary>
    public IEnumerable<Node> Needed => Nodes.Where(node => Demands[node] is not null);

    /// <summary>Cuts the pairs into tiles of at most so many sink times, and as many source times.</summary>
    public List<Moment[]> Tiles(int side) =>
    [
        .. from ours in sources.Chunk(side)
           from sinks in Enumerable.Range(0, Extent).Chunk(side)
           let pairs = ours.SelectMany(_ => sinks, (source, sink) => new Moment(sink, source)).Where(holds.Invoke)
               .ToArray()
           where pairs.Length > 0
           select pairs,
    ];
}
