using System.Globalization;
using System.Security;
using System.Xml;

namespace ContractionCompiler.Generator.Explain;

internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    /// <summary>The same vector, a quarter turn on.</summary>
    public Point Normal => new(-Y, X);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    public override string ToString() => $"{Svg.Number(X)},{Svg.Number(Y)}";
}

/// <summary>Some SVG elements, and the size of the box that they are drawn in.</summary>
internal sealed record Svg(double Width, double Height, string Elements)
{
    public const int FontSize = 12;

    // A generous mean for a sans-serif face, since the viewer chooses the font.
    private const double LetterWidth = 0.6;

    public static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    public static double WidthOf(string text, int size = FontSize) => LetterWidth * size * text.Length;

    public static string Text(Point at, string text, string anchor, string style = "") =>
        $"<text x='{Number(at.X)}' y='{Number(at.Y)}' text-anchor='{anchor}'{style}>{Escape(text)}</text>";

    /// <summary>One line of text in a box of its own.</summary>
    public static Svg Line(string text, int size = FontSize, string style = "") => new(
        WidthOf(text, size),
        2 * size,
        Text(new(0, 1.5 * size), text, "start", Invariant($" font-size='{size}'{style}")));

    public static Svg Column(IEnumerable<Svg> parts) =>
        parts.Aggregate(new Stack(), (stack, part) => stack.Below(part)).Whole;

    public static Svg Row(IEnumerable<Svg> parts) =>
        parts.Aggregate(new Stack(), (stack, part) => stack.Beside(part)).Whole;

    public Svg Padded(double margin) => new(Width + 2 * margin, Height + 2 * margin, At(new(margin, margin)));

    /// <summary>A whole image, which takes the colour of the text around it.</summary>
    public string Document(string title)
    {
        var (width, height) = (Number(Width), Number(Height));
        return $"<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{width}' height='{height}' "
            + Invariant($"viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='{FontSize}' ")
            + $"fill='currentColor'><title>{Escape(title)}</title>{Elements}</svg>";
    }

    private static string Escape(string text) =>
        SecurityElement.Escape(string.Concat(text.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c))));

    private string At(Point corner) => $"<g transform='translate({corner})'>{Elements}</g>";

    private sealed class Stack
    {
        private readonly List<string> placed = [];
        private double width;
        private double height;

        public Svg Whole => new(width, height, string.Join("\n", placed));

        public Stack Below(Svg part) => Place(part, new(0, height));

        public Stack Beside(Svg part) => Place(part, new(width, 0));

        private Stack Place(Svg part, Point corner)
        {
            placed.Add(part.At(corner));
            (width, height) = (Math.Max(width, corner.X + part.Width), Math.Max(height, corner.Y + part.Height));
            return this;
        }
    }
}
