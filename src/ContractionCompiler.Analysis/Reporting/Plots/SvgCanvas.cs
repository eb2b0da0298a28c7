using System.Text;

namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Draws a plot as SVG. The viewer sets the text, so this needs no fonts and no native library.</summary>
internal sealed class SvgCanvas
{
    private const double Left = 66;
    private const double Right = 12;
    private const double Bottom = 46;
    private const double LegendRow = 18;

    /// <summary>A generous width of one letter, since the font is not known.</summary>
    private const double Letter = 6.9;

    private const string Ink = "#1d2733";

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a"];

    // A circle, a square, a diamond and three triangles, each relative to its centre.
    private static readonly string[] Markers =
    [
        "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z", "m-3-3h6v6h-6z", "m0-4.3l4.3 4.3-4.3 4.3-4.3-4.3z",
        "m0-4.4l4 7h-8z", "m-4.4 0l7 4v-8z", "m0 4.4l4-7h-8z",
    ];

    private readonly StringBuilder svg = new();
    private readonly Plot plot;
    private readonly double width;
    private readonly double height;

    public SvgCanvas(Plot plot, string title)
    {
        this.plot = plot;
        (width, height) = plot.IsSmall ? (310, 205) : (470, 290);
        var legend = LayOutLegend();
        var top = 10 + legend.Select(entry => entry.Y + LegendRow).DefaultIfEmpty(0).Max();
        Write($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-Left} {-top} {Left + width + Right} {top + height + Bottom}" """);
        Write($"""font-family="system-ui,Helvetica,Arial,sans-serif" font-size="12" fill="{Ink}" role="img" aria-label="{Text.Escape(title)}">""");
        Write($"""<rect x="{-Left}" y="{-top}" width="100%" height="100%" fill="#fff"/>""");
        DrawAxes();

        // A nested svg clips what it holds.
        Write($"""<svg width="{width}" height="{height}">""");
        foreach (var series in plot.Series.OrderBy(series => series.Mark == Mark.Markers))
        {
            Draw(series);
        }

        Write($"""</svg><rect width="{width}" height="{height}" fill="none" stroke="#8793a0"/>""");
        foreach (var (series, x, y) in legend)
        {
            DrawKey(series, x, y - top + 12);
        }

        svg.Append("</svg>");
    }

    public override string ToString() => svg.ToString();

    private static string Colour(Series series) =>
        series.Style switch { Series.Grey => "#8793a0", Series.Ink => Ink, var style => Colours[style % Colours.Length] };

    private static string Marker(Series series) => Markers[Math.Max(0, series.Style) % Markers.Length];

    private static string Stroke(Series series) =>
        $"stroke=\"{Colour(series)}\" stroke-width=\"1.4\"{(series.Mark == Mark.Dashes ? " stroke-dasharray=\"5 4\"" : "")}";

    private static string Label(string text) =>
        Text.Markup(text, """<tspan dy="3" font-size="75%">""", """</tspan><tspan dy="-3">&#8203;</tspan>""");

    private void Write(FormattableString markup) => svg.Append(Invariant(markup));

    private double X(double value) => Math.Round(width * plot.X.Fraction(value), 1);

    private double Y(double value) => Math.Round(height * (1 - plot.Y.Fraction(value)), 1);

    private string Trace(IEnumerable<Point> points, int side) =>
        string.Join(' ', points.Select(point => Invariant($"{X(point.X)},{Y(point.Y + side * point.YError)}")));

    private List<(Series Series, double X, double Y)> LayOutLegend()
    {
        var (entries, x, y) = (new List<(Series, double, double)>(), 0.0, 0.0);
        foreach (var series in plot.Series.Where(series => series.Label is not null))
        {
            var length = 32 + Letter * series.Label!.Length;
            (x, y) = x > 0 && x + length > width + Right ? (0, y + LegendRow) : (x, y);
            entries.Add((series, Math.Round(x), y));
            x += length;
        }

        return entries;
    }

    private void DrawAxes()
    {
        foreach (var (at, text) in plot.X.Ticks)
        {
            Write($"""<path d="M{X(at)} 0V{height}" stroke="#edf0f4"/>""");
            Write($"""<text x="{X(at)}" y="{height + 17}" text-anchor="middle">{Label(text)}</text>""");
        }

        foreach (var (at, text) in plot.Y.Ticks)
        {
            Write($"""<path d="M0 {Y(at)}H{width}" stroke="#edf0f4"/><text x="-6" y="{Y(at) + 4:0.#}" text-anchor="end">{text}</text>""");
        }

        Write($"""<g text-anchor="middle" font-size="13.5"><text x="{width / 2}" y="{height + 38}">{Label(plot.X.Label)}</text>""");
        Write($"""<text transform="translate({15 - Left} {height / 2}) rotate(-90)">{Label(plot.Y.Label)}</text></g>""");
    }

    private void Draw(Series series)
    {
        if (series.Mark == Mark.Band)
        {
            var outline = $"{Trace(series.Points, 1)} {Trace(series.Points.Reverse(), -1)}";
            Write($"""<polygon points="{outline}" fill="{Colour(series)}" opacity=".2"/>""");
        }

        if (series.Mark != Mark.Markers)
        {
            Write($"""<polyline points="{Trace(series.Points, 0)}" fill="none" {Stroke(series)}/>""");
            return;
        }

        Write($"""<g fill="#fff" {Stroke(series)}>""");
        foreach (var point in series.Points)
        {
            var (x, y) = (X(point.X), Y(point.Y));
            Write($"""<g opacity="{point.Opacity:0.##}"><title>{Notation.Compact(point.X, point.XError)}, {Notation.Compact(point.Y, point.YError)}</title>""");
            Write($"""<path d="M{x} {Y(point.Y - point.YError)}V{Y(point.Y + point.YError)}M{X(point.X - point.XError)} {y}H{X(point.X + point.XError)}"/>""");
            Write($"""<path d="M{x} {y}{Marker(series)}"/></g>""");
        }

        svg.Append("</g>");
    }

    private void DrawKey(Series series, double x, double y)
    {
        var shape = series.Mark == Mark.Markers ? Invariant($"M{x + 9} {y}{Marker(series)}") : Invariant($"M{x} {y}h15");
        Write($"""<path d="{shape}" fill="#fff" {Stroke(series)}/><text x="{x + 19}" y="{y + 4}">{Label(series.Label!)}</text>""");
    }
}
