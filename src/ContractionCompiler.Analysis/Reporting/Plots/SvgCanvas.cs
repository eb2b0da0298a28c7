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
    private const string Grey = "#8793a0";
    private const string Grid = "#edf0f4";

    // The first six are Okabe and Ito's, which colour-blind readers can tell apart.
    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a"];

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

    public SvgCanvas(Plot plot)
    {
        this.plot = plot;
        (width, height) = plot.IsSmall ? (310, 205) : (470, 290);
        var legend = LayOutLegend();
        var top = 10 + legend.Select(entry => entry.Y + LegendRow).DefaultIfEmpty(LegendRow).Max();
        Write($"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{Text.Escape(plot.Caption)}"
             viewBox="{-Left} {-top} {Left + width + Right} {top + height + Bottom}"
             font-family="system-ui,Helvetica,Arial,sans-serif" font-size="12" fill="{Ink}">
            <rect x="{-Left}" y="{-top}" width="100%" height="100%" fill="#fff"/>
            """);
        DrawAxes();
        DrawData();
        legend.ForEach(entry => DrawKey(entry.Series, entry.X, entry.Y - top + 12));
        Write($"</svg>");
    }

    public override string ToString() => svg.ToString();

    private static string Colour(Series series) =>
        series.Style switch { Series.Grey => Grey, Series.Ink => Ink, var style => Colours[style % Colours.Length] };

    private static string Marker(Series series) => Markers[Math.Max(0, series.Style) % Markers.Length];

    private static string Stroke(Series series) => $"stroke=\"{Colour(series)}\" stroke-width=\"1.4\""
        + (series.Mark == Mark.Dashes ? " stroke-dasharray=\"5 4\"" : "");

    private static string Label(string text) =>
        Text.Markup(text, """<tspan dy="3" font-size="75%">""", """</tspan><tspan dy="-3">&#8203;</tspan>""");

    private void Write(FormattableString markup) => svg.Append(Invariant(markup)).Append('\n');

    private double X(double value) => Math.Round(width * plot.X.Fraction(value), 1);

    private double Y(double value) => Math.Round(height * (1 - plot.Y.Fraction(value)), 1);

    private string Trace(IEnumerable<Point> points, int side) =>
        string.Join(' ', points.Select(point => Invariant($"{X(point.X)},{Y(point.Y + side * point.YError)}")));

    private List<(Series Series, double X, double Y)> LayOutLegend()
    {
        var (entries, x, y) = (new List<(Series, double, double)>(), 0.0, 0.0);
        foreach (var series in plot.Series.Where(series => series.Label is not null))
        {
            var length = 28 + Letter * series.Label!.Length;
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
            Write($"""<path d="M{X(at)} 0V{height}" stroke="{Grid}"/>""");
            foreach (var (row, line) in text.Split('\n').Index())
            {
                Write($"""<text x="{X(at)}" y="{height + 17 + 15 * row}" text-anchor="middle">{Label(line)}</text>""");
            }
        }

        foreach (var (at, text) in plot.Y.Ticks)
        {
            Write($"""<path d="M0 {Y(at)}H{width}" stroke="{Grid}"/>""");
            Write($"""<text x="-6" y="{Y(at)}" dy="4" text-anchor="end">{Label(text)}</text>""");
        }

        Write($"""
            <g text-anchor="middle" font-size="13.5">
            <text x="{width / 2}" y="{height + 38}">{Label(plot.X.Label)}</text>
            <text transform="translate({15 - Left} {height / 2}) rotate(-90)">{Label(plot.Y.Label)}</text></g>
            """);
    }

    // A nested svg clips what it holds.
    private void DrawData()
    {
        Write($"""<svg width="{width}" height="{height}">""");
        foreach (var series in plot.Series.OrderBy(series => series.Mark == Mark.Markers))
        {
            (series.Mark == Mark.Markers ? (Action<Series>)DrawMarkers : DrawLine)(series);
        }

        Write($"""</svg><rect width="{width}" height="{height}" fill="none" stroke="{Grey}"/>""");
    }

    private void DrawLine(Series series)
    {
        if (series.Mark == Mark.Band)
        {
            var outline = $"{Trace(series.Points, 1)} {Trace(series.Points.Reverse(), -1)}";
            Write($"""<polygon points="{outline}" fill="{Colour(series)}" opacity=".2"/>""");
        }

        Write($"""<polyline points="{Trace(series.Points, 0)}" fill="none" {Stroke(series)}/>""");
    }

    private void DrawMarkers(Series series)
    {
        Write($"""<g fill="#fff" {Stroke(series)}>""");
        foreach (var (x, y, dy, dx, opacity) in series.Points)
        {
            Write($"""
                <g opacity="{opacity:0.##}"><title>{Notation.Compact(x, dx)}, {Notation.Compact(y, dy)}</title>
                <path d="M{X(x)} {Y(y - dy)}V{Y(y + dy)}M{X(x - dx)} {Y(y)}H{X(x + dx)}"/>
                <path d="M{X(x)} {Y(y)}{Marker(series)}"/></g>
                """);
        }

        Write($"</g>");
    }

    private void DrawKey(Series series, double x, double y)
    {
        var shape = series.Mark == Mark.Markers ? $"m9 0{Marker(series)}" : "h15";
        Write($"""<path d="M{x} {y}{shape}" fill="#fff" {Stroke(series)}/>""");
        Write($"""<text x="{x + 19}" y="{y + 4}">{Label(series.Label!)}</text>""");
    }
}
