using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Explain;

/// <summary>Draws a diagram: the sink on the left, the source on the right, an arrow on each propagator.</summary>
/// <param name="propagators">The spec's propagators, whose order decides how each is drawn.</param>
internal sealed class QuarkLines(ImmutableArray<string> propagators)
{
    private const double Across = 110;
    private const double Pitch = 50;
    private const double Gap = 10;
    private const double Bulge = 26;
    private const double Arrow = 4.5;

    // Told apart by dashes as well as colour, for print and for colour-blind readers.
    private static readonly (string Colour, string Dashes, string Word)[] Pens =
    [
        ("currentColor", "none", "solid"),
        ("#d55e00", "7 3", "dashed"),
        ("#0072b2", "2 3", "dotted"),
        ("#009e73", "9 3 2 3", "dash-dotted"),
    ];

    /// <summary>"light solid, strange dashed", or nothing if there is only one propagator.</summary>
    public string Legend =>
        propagators.Length > 1 ? string.Join(", ", propagators.Select(p => $"{p} {Pen(p).Word}")) : "";

    public Svg Draw(Traces traces, Func<LoopVertex, string> label)
    {
        var vertices = traces.Loops.SelectMany(loop => loop).ToList();
        var margin = 2 * Gap + vertices.Max(vertex => Svg.WidthOf(label(vertex)));
        var height = Pitch * vertices.GroupBy(vertex => vertex.End).Max(end => end.Count());
        var places = Place(traces, margin, height);
        var parts = traces.Loops.SelectMany((loop, n) => loop.Select((vertex, k) =>
            Line(places[n][(k + 1) % loop.Count], places[n][k], loop.Count, vertex)
            + Dot(places[n][k], vertex.End, label(vertex))));
        return new(Across + 2 * margin, height, string.Concat(parts));
    }

    // A loop runs down the sink and up the source, so that a box does not cross itself.
    private static List<Point[]> Place(Traces traces, double margin, double height)
    {
        var places = traces.Loops.Select(loop => new Point[loop.Count]).ToList();
        foreach (var end in new[] { End.Sink, End.Source })
        {
            var slots = traces.Loops
                .SelectMany((loop, n) => Visits(loop, end).Select(k => (Loop: n, Index: k)))
                .ToList();
            var top = (height - Pitch * (slots.Count - 1)) / 2;
            for (var row = 0; row < slots.Count; row++)
            {
                var (loop, index) = slots[row];
                places[loop][index] = new(margin + (end == End.Sink ? 0 : Across), top + Pitch * row);
            }
        }

        return places;
    }

    private static IEnumerable<int> Visits(Sequence<LoopVertex> loop, End end)
    {
        var all = Enumerable.Range(0, loop.Count).ToList();
        var arrival = all.FirstOrDefault(k =>
            loop[k].End == End.Sink && loop[(k + loop.Count - 1) % loop.Count].End == End.Source);
        var visits = all.Select(k => (arrival + k) % loop.Count).Where(k => loop[k].End == end);
        return end == End.Sink ? visits : visits.Reverse();
    }

    private static string Dot(Point at, End end, string label) =>
        $"<circle cx='{Svg.Number(at.X)}' cy='{Svg.Number(at.Y)}' r='3.5'/>"
        + (label.Length == 0 ? ""
            : end == End.Sink ? Svg.Text(at + new Point(-Gap, 4), label, "end")
            : Svg.Text(at + new Point(Gap, 4), label, "start"));

    // The two control points of a cubic curve. Lines bow apart where straight ones would lie on each other.
    private static (Point, Point) Controls(Point from, Point to, int vertices, End end)
    {
        var chord = to - from;
        var inward = new Point(end == End.Sink ? Bulge : -Bulge, 0);
        if (vertices == 1)
        {
            return (from + 1.5 * inward + inward.Normal, from + 1.5 * inward - inward.Normal);
        }

        var bow = vertices == 2 ? Bulge / 2 / chord.Length * chord.Normal
            : chord.X == 0 && chord.Length > 1.5 * Pitch ? inward
            : default;
        return (from + 1.0 / 3 * chord + bow, from + 2.0 / 3 * chord + bow);
    }

    private string Line(Point from, Point to, int vertices, LoopVertex head)
    {
        var (colour, dashes, _) = Pen(head.Bilinear.Quark.Propagator);
        var (first, second) = Controls(from, to, vertices, head.End);

        // Crossing lines meet half way, so a slanting line carries its arrow earlier.
        var s = from.X != to.X && from.Y != to.Y && vertices > 2 ? 0.3 : 0.5;
        Point Between(Point a, Point b) => a + s * (b - a);
        var before = Between(Between(from, first), Between(first, second));
        var after = Between(Between(first, second), Between(second, to));
        var (middle, along) = (Between(before, after), Arrow / (after - before).Length * (after - before));
        return $"<path d='M{from} C{first} {second} {to}' fill='none' stroke='{colour}' stroke-width='1.4' "
            + $"stroke-dasharray='{dashes}'/>"
            + $"<polygon points='{middle + along} {middle - along + 0.8 * along.Normal} "
            + $"{middle - along - 0.8 * along.Normal}' fill='{colour}'/>";
    }

    private (string Colour, string Dashes, string Word) Pen(string propagator) =>
        Pens[propagators.IndexOf(propagator) % Pens.Length];
}
