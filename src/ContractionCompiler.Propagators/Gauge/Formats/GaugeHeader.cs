using System.Globalization;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>What a file says about its links. As a rule they run (t, z, y, x, μ, row, column).</summary>
internal sealed record GaugeHeader(string Format, Lattice Lattice, ComplexEncoding Encoding, long Offset, long Length)
{
    /// <summary>3, or 2 if the last row of each link is left out.</summary>
    public int Rows { get; init; } = ColourMatrix.Colours;

    public StatedChecksum? Checksum { get; init; }

    public StatedMean? Plaquette { get; init; }

    public StatedMean? LinkTrace { get; init; }

    /// <summary>The site and direction of the file's nth link.</summary>
    public Func<Geometry, int, (int Site, int Mu)> Place { get; init; } =
        (_, link) => Math.DivRem(link, Geometry.Dimensions);

    public int SiteEntries => Geometry.Dimensions * Rows * ColourMatrix.Colours;

    public int SiteBytes => SiteEntries * Encoding.Size;

    public static Lattice ParseLattice(BinaryFile file, IReadOnlyList<string?> extents)
    {
        var numbers = extents.Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var n) ? n : 0);
        return numbers.ToArray() is [> 0 and var x, > 0 and var y, > 0 and var z, > 0 and var t]
            ? new Lattice(x, y, z, t)
            : throw file.Error($"Its header does not give four positive extents: '{string.Join(' ', extents)}'.");
    }
}

/// <summary>A plaquette or link trace as it is printed in a header.</summary>
internal sealed record StatedMean(decimal Value)
{
    // Programs sum in single precision, or before they round the links.
    private const double Slack = 1e-5;

    /// <summary>Null for a blank or a zero, which programs write when they have not worked the value out.</summary>
    public static StatedMean? Parse(BinaryFile file, string name, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value == 0 ? null : new StatedMean(value)
            : throw file.Error($"Its header's {name}, '{text}', is not a number.");
    }

    public bool Matches(double found) => Math.Abs(found - (double)Value) <= Slack + 0.5 * Math.Pow(10, -Value.Scale);
}
