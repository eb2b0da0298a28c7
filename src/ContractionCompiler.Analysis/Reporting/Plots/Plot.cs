namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A point with error bars.</summary>
internal readonly record struct Point(double X, double Y, double YError = 0, double XError = 0, double Opacity = 1)
{
    public bool IsFinite => double.IsFinite(X + Y + YError + XError);

    public static Point At(double x, Estimate y) => new(x, y.Value, y.Error);

    public static Point At(Estimate x, Estimate y) => new(x.Value, y.Value, y.Error, x.Error);
}

internal enum Mark
{
    Markers,
    Line,
    Dashes,

    /// <summary>A line with its errors shaded.</summary>
    Band,
}

/// <summary>Points drawn in one way. The style picks the colour and the marker; one with a label is in the legend.</summary>
internal sealed record Series(Mark Mark, int Style, IReadOnlyList<Point> Points, string? Label)
{
    public const int Grey = -1;
    public const int Ink = -2;
}

/// <summary>What a figure shows.</summary>
internal sealed class Plot(Axis x, Axis y)
{
    private const int CurvePoints = 160;

    private readonly List<Series> series = [];

    public Axis X => x;

    public Axis Y => y;

    public IReadOnlyList<Series> Series => series;

    /// <summary>Whether it is drawn for a third of the page, with larger letters.</summary>
    public bool IsSmall { get; init; }

    public Plot Add(Mark mark, int style, IEnumerable<Point> points, string? label = null)
    {
        if (points.Where(point => point.IsFinite).ToList() is [_, ..] finite)
        {
            series.Add(new Series(mark, style, finite, label));
        }

        return this;
    }

    /// <summary>A fitted constant over the range of its fit.</summary>
    public Plot AddPlateau(int style, double from, double to, Estimate value) =>
        Add(Mark.Band, style, [Point.At(from, value), Point.At(to, value)]);

    /// <summary>A function of x, wherever it is defined.</summary>
    public Plot AddCurve(Mark mark, int style, double from, double to, Func<double, Estimate?> value, string? label = null) => Add(
        mark,
        style,
        Enumerable.Range(0, CurvePoints + 1)
            .Select(i => from + (to - from) * i / CurvePoints)
            .Select(at => value(at) is { } estimate ? Point.At(at, estimate) : new Point(at, double.NaN)),
        label);
}
