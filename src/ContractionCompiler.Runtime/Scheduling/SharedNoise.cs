using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// Each vertex starts a quark line with a W. Where two lines of a diagram start on slices that share a noise vector,
/// the estimate is biased.
/// </summary>
/// <remarks>Distilled lines are exact, or have noises of their own.</remarks>
internal sealed class SharedNoise(Job job)
{
    private readonly Dictionary<string, bool[]> spans =
        job.Modes.AllToAll.ToDictionary(pair => pair.Key, pair => pair.Value.NoiseSpans());

    public void Mark(CorrelatorMatrix matrix, Element element)
    {
        var pairs =
            from starts in spans.Values.Any(span => span.Contains(true)) ? LineStarts(element) : []
            from first in starts.Index()
            from second in starts.Skip(first.Index + 1)
            where first.Item.Propagator == second.Propagator
            select (second.Propagator, first.Item.IsSink != second.IsSink, first.Item.Shift - second.Shift);
        foreach (var (propagator, isAcross, gap) in pairs.Distinct())
        {
            var span = spans[propagator];
            for (var t = 0; t < span.Length; t++)
            {
                if (span[((gap + (isAcross ? t : 0)) % span.Length + span.Length) % span.Length])
                {
                    matrix.MarkBiased(element.Row, element.Column, t);
                }
            }
        }
    }

    /// <summary>For each kind of diagram, where its lines start: first those at the sink.</summary>
    private IEnumerable<LineStart[]> LineStarts(Element element)
    {
        var sources = Kinds(element.Source, isSink: false);
        return
            from sink in element.Images.Count > 0 ? Kinds(element.Sink, isSink: true) : []
            from source in sources
            where sink.Shape.Meets(source.Shape)
            select (LineStart[])[.. sink.Starts, .. source.Starts];
    }

    private List<(Shape Shape, LineStart[] Starts)> Kinds(OperatorSum op, bool isSink) =>
    [
        .. op.Terms.GroupBy(term => term.Shape).SelectMany(
            terms => terms.Select(term => Starts(term, isSink)).Distinct(ArrayComparer<LineStart>.Instance),
            (terms, starts) => (terms.Key, starts)),
    ];

    private LineStart[] Starts(OperatorTerm term, bool isSink) =>
    [
        .. from slot in term.Shape.Slots
           let vertex = term.Vertices[slot]
           where !job.Program.KernelOf[vertex.Field].IsElemental && spans.ContainsKey(vertex.Field.W)
           select new LineStart(vertex.Field.W, isSink, vertex.Shift),
    ];

    private sealed record LineStart(string Propagator, bool IsSink, int Shift);
}
