namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A point with error bars.</summary>
internal readonly record struct Point(double X, double Y, double YError = 0, double XError = 0, double Opacity = 1)
{
    public bool IsFinite => double.IsFinite(X + Y + YError + XError);

    /// <summary>A point that is not finite, and so not drawn, if <paramref name="y"/> is undefined.</summary>
    public static Point At(double x, Estimate? y) => new(x, y?.Value ?? double.NaN, y?.Error ?? 0);

    public static Point At(Estimate x, Estimate? y) => At(x.Value, y) with { XError = x.Error };

    public Point Scaled(double x, double y) => new(X * x, Y * y, YError * y, XError * x);
}

internal enum Mark
{
    Markers,
    Line,
    Dashes,

    /// <summary>A line with its errors shaded.</summary>
    Band,
}

/// <summary>Points drawn in one way. The style picks the colour and the marker. A label goes in the legend.</summary>
internal sealed record Series(Mark Mark, int Style, IReadOnlyList<Point> Points, string? Label)
{
    public const int Grey = -1;
    public const int Ink = -2;
}

/// <summary>What a figure shows. Its name is that of its file.</summary>
internal sealed record Plot(string Name, string Caption, Axis X, Axis Y)
{
    private const int CurvePoints = 160;

    private readonly List<Series> series = [];

    public IReadOnlyList<Series> Series => series;

    /// <summary>Whether it is drawn for a third of the page, with larger letters.</summary>
    public bool IsSmall { get; init; }

    public string Svg => new SvgCanvas(this).ToString();

    /// <summary>Adds the points that are finite. A label that the legend already has is not repeated.</summary>
    public Plot Add(Mark mark, int style, IEnumerable<Point> points, string? label = null)
    {
        if (points.Where(point => point.IsFinite).ToList() is [_, ..] finite)
        {
            series.Add(new Series(mark, style, finite, series.Exists(other => other.Label == label) ? null : label));
        }

        return this;
    }

    /// <summary>A fitted constant over the range of its fit.</summary>
    public Plot AddPlateau(int style, double from, double to, Estimate? value) =>
        Add(Mark.Band, style, [Point.At(from, value), Point.At(to, value)]);

    /// <summary>A horizontal line, if it is in the frame.</summary>
    public Plot AddRule(Mark mark, int style, (double From, double To) span, double height, string? label = null) =>
        Add(mark, style, height < Y.High ? [new(span.From, height), new(span.To, height)] : [], label);

    /// <summary>A function of x from some value to the right edge, wherever it is defined.</summary>
    public Plot AddCurve(Mark mark, int style, double from, Func<double, Estimate?> value, string label)
    {
        var places = Enumerable.Range(0, CurvePoints + 1).Select(i => from + (X.High - from) * i / CurvePoints);
        return Add(mark, style, places.Select(at => Point.At(at, value(at))), label);
    }
}
