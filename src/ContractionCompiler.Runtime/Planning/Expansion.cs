using ContractionCompiler.Runtime.Diagrams;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A weight times two half diagrams, joined in each of some ways.</summary>
internal readonly record struct JoinedEnds(double Weight, EndTerm Sink, EndTerm Source, List<Network> Networks);

/// <summary>
/// The diagrams of some elements. Only their halves are kept: a large basis has millions of diagrams, and it costs
/// less to go through them twice than to store them.
/// </summary>
internal sealed class Expansion
{
    private readonly NoiseChoices noises;
    private readonly bool hasSeveralRoles;
    private readonly Dictionary<Image, Dictionary<Legs, EndTerm[]>> ends;

    public Expansion(PlanRequest request, Leaves leaves, NodeTable nodes)
    {
        noises = new NoiseChoices(request.Modes.Lines);
        hasSeveralRoles = request.Modes.Distilled.Count > 0
            && request.Kernels.Values.Any(kernel => !kernel.IsElemental);
        var expander = new OperatorEnds(noises, leaves, new ChainPlanner(nodes), hasSeveralRoles);
        var images =
            from element in request.Elements
            from pair in element.Images
            from image in new Image[] { new(element.Sink, pair.Sink), new(element.Source, pair.Source) }
            select image;
        ends = images.Distinct().ToDictionary(
            image => image, image => expander.Of(request.Diagrams.TermsOf(image.Operator, image.Number)));
    }

    public IEnumerable<JoinedEnds> Of(Element element)
    {
        var joins =
            from pair in element.Images
            from sinks in ends[new(element.Sink, pair.Sink)]
            from sources in ends[new(element.Source, pair.Source)]
            where sinks.Key.Joins.ContainsKey(sources.Key)
            select (pair.Weight, Sinks: sinks.Value, Sources: sources.Value, Networks: sinks.Key.Joins[sources.Key]);
        foreach (var (weight, sinks, sources, networks) in joins)
        {
            foreach (var sink in sinks)
            {
                foreach (var source in sources)
                {
                    if ((sink.Noises & source.Noises) == 0 && Possible(networks, sink, source) is [_, ..] possible)
                    {
                        yield return new(weight * noises.Weight(sink.Noises | source.Noises), sink, source, possible);
                    }
                }
            }
        }
    }

    // A local vertex is there once in each role, and a network fits just one of them.
    private List<Network> Possible(List<Network> networks, EndTerm sink, EndTerm source)
    {
        Chain At(int[] loop, int k) => (k % 2 == 0 ? sink : source).Chains[loop[k % loop.Length]].Item;
        bool Fits(int[] loop) =>
            Enumerable.Range(0, loop.Length).All(k => LineCensus.CanFollow(At(loop, k).Last, At(loop, k + 1).First));
        return hasSeveralRoles ? networks.FindAll(network => network.Loops.All(Fits)) : networks;
    }

    /// <summary>One of the images in an operator's orbit.</summary>
    private sealed record Image(OperatorSum Operator, int Number);
}
