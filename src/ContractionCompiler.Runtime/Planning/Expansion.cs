using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A weight times two half diagrams, joined in each of some ways.</summary>
internal readonly record struct JoinedEnds(
    double Weight, EndTerm<Node> Sink, EndTerm<Node> Source, List<Network> Networks);

/// <summary>
/// The diagrams of every element. Only their halves are kept: a large basis has millions of diagrams, and it costs
/// less to go through them twice than to store them.
/// </summary>
internal sealed class Expansion
{
    private readonly NoiseChoices noises;
    private readonly Dictionary<Image, Dictionary<Legs, EndTerm<Node>[]>> ends;

    public Expansion(DiagramSet diagrams, IReadOnlyDictionary<string, LiveModes> propagators, NodeTable nodes)
    {
        noises = new NoiseChoices(propagators);
        var sums = new ChainSums();
        var expander = new OperatorEnds(noises, nodes, sums);
        var images =
            from element in diagrams.Elements
            from pair in element.Images
            from image in new Image[] { new(element.Sink, pair.Sink), new(element.Source, pair.Source) }
            select image;
        var halves = images.Distinct().ToDictionary(
            image => image, image => expander.Of(diagrams.TermsOf(image.Operator, image.Number)));

        var chains = new ChainPlanner(sums, nodes);
        EndTerm<Node> Planned(EndTerm<ChainSum> term) => new(
            term.Coefficient,
            term.Parameters,
            term.Noises,
            Array.ConvertAll(term.Chains, chains.NodeOf),
            Array.ConvertAll(term.Loops, loop => Array.ConvertAll(loop, chains.NodeOf)));
        ends = halves.ToDictionary(
            image => image.Key,
            image => image.Value.ToDictionary(terms => terms.Key, terms => terms.Select(Planned).ToArray()));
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
                    if ((sink.Noises & source.Noises) == 0)
                    {
                        yield return new(weight * noises.Weight(sink.Noises | source.Noises), sink, source, networks);
                    }
                }
            }
        }
    }

    /// <summary>One of the images in an operator's orbit.</summary>
    private sealed record Image(OperatorSum Operator, int Number);
}
