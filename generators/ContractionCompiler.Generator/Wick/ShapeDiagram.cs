using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>One diagram of two shapes. It is made only to be shown: the kernels work from its halves.</summary>
internal sealed record ShapeDiagram(HalfDiagram Sink, HalfDiagram Source, Network Network)
{
    public Scalar Coefficient => Sink.Coefficient * Source.Coefficient * Network.Coefficient;

    /// <summary>The slots that each loop passes through.</summary>
    public IEnumerable<List<(End End, int Label)>> Loops =>
    [
        .. Network.Loops.Select(loop => loop
            .SelectMany(
                (chain, k) => k % 2 == 0 ? At(End.Sink, Sink.Chains[chain]) : At(End.Source, Source.Chains[chain]))
            .ToList()),
        .. Sink.Loops.Select(loop => At(End.Sink, loop)),
        .. Source.Loops.Select(loop => At(End.Source, loop)),
    ];

    public Topology Topology => Topology.Of(Loops.Select(loop => loop.Select(slot => slot.End)));

    public static IEnumerable<ShapeDiagram> All(Contractor contractor, Shape sink, Shape source) => contractor
        .Join(sink, source)
        .SelectMany(
            joined => joined.Networks, (joined, network) => new ShapeDiagram(joined.Sink, joined.Source, network));

    /// <summary>The diagram with the vertices of two terms in its slots.</summary>
    public (Traces Traces, Scalar Coefficient) Fill(OperatorTerm sink, OperatorTerm source)
    {
        var traces = Traces.Of(Loops.Select(loop => loop.ConvertAll(slot =>
            new LoopVertex(slot.End, (slot.End == End.Sink ? sink : source).Vertices[slot.Label]))));
        var parameters = Scalar.Of(sink.Parameters) * Scalar.Of(source.Parameters);
        return (traces, Coefficient * sink.Coefficient * source.Coefficient * parameters);
    }

    private static List<(End End, int Label)> At(End end, Sequence<int> labels) =>
        [.. labels.Select(label => (end, label))];
}
