using System.Globalization;
using System.Numerics;
using System.Text;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>The NERSC archive format: lines of KEY = value, then the links.</summary>
internal static class NerscFormat
{
    private const int LongestHeader = 1 << 16;
    private const string End = "END_HEADER";

    public static bool Recognises(string path) => BinaryFile.Holds(path, 0, "BEGIN_HEADER"u8);

    public static GaugeHeader ReadHeader(BinaryFile file)
    {
        var (values, offset) = ReadLines(file);
        var lattice = GaugeHeader.ParseLattice(file, [.. "1234".Select(mu => Value($"DIMENSION_{mu}"))]);
        var encoding = ParseEncoding(file, Value("FLOATING_POINT"), offset);
        return new GaugeHeader("NERSC", lattice, encoding, offset, file.Length - offset)
        {
            Rows = Value("DATATYPE")?.ToUpperInvariant() switch
            {
                "4D_SU3_GAUGE" => 2,
                "4D_SU3_GAUGE_3X3" => 3,
                var other => throw file.Error($"Its DATATYPE is '{other}', not 4D_SU3_GAUGE or 4D_SU3_GAUGE_3x3."),
            },
            Checksum = Value("CHECKSUM") is { } text ? ParseChecksum(file, text) : null,
            Plaquette = StatedMean.Parse(file, "PLAQUETTE", Value("PLAQUETTE")),
            LinkTrace = StatedMean.Parse(file, "LINK_TRACE", Value("LINK_TRACE")),
        };

        string? Value(string key) => values[key].LastOrDefault();
    }

    private static (ILookup<string, string> Values, int Length) ReadLines(BinaryFile file)
    {
        var bytes = new byte[Math.Min(file.Length, LongestHeader)];
        file.Read(0, bytes);
        var text = Encoding.Latin1.GetString(bytes);
        var end = text.IndexOf(End, StringComparison.Ordinal) is var at and >= 0 ? text.IndexOf('\n', at) : -1;
        if (end < 0)
        {
            throw file.Error($"It is cut short or damaged: there is no {End} line in its first {bytes.Length} bytes.");
        }

        var values = text[..end].Split('\n')
            .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(parts => parts is [_, { Length: > 0 }])
            .ToLookup(parts => parts[0], parts => parts[1], StringComparer.OrdinalIgnoreCase);
        return (values, end + 1);
    }

    private static ComplexEncoding ParseEncoding(BinaryFile file, string? name, int offset) =>
        name?.ToUpperInvariant() switch
        {
            "IEEE32BIG" or "IEEE64BIG" => new(name.Contains("32", StringComparison.Ordinal), IsBigEndian: true),
            "IEEE32LITTLE" or "IEEE64LITTLE" => new(name.Contains("32", StringComparison.Ordinal), IsBigEndian: false),
            "IEEE32" or null => WithOrderOfData(file, offset, isSingle: true),
            "IEEE64" => WithOrderOfData(file, offset, isSingle: false),
            _ => throw file.Error($"Its FLOATING_POINT is '{name}', not IEEE32 or IEEE64, BIG or LITTLE."),
        };

    // Programs differ on what no stated order means. Only the right one gives the first row a norm of 1.
    private static ComplexEncoding WithOrderOfData(BinaryFile file, int offset, bool isSingle)
    {
        var bigEndian = new ComplexEncoding(isSingle, IsBigEndian: true);
        var row = new Complex[ColourMatrix.Colours];
        var bytes = new byte[row.Length * bigEndian.Size];
        file.Read(offset, bytes);
        bigEndian.Decode(bytes, row);
        return bigEndian with { IsBigEndian = Math.Abs(new ColourRow(row[0], row[1], row[2]).SquaredNorm - 1) < 1e-3 };
    }

    private static NerscChecksum ParseChecksum(BinaryFile file, string text)
    {
        var digits = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        return uint.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var sum)
            ? new NerscChecksum(sum)
            : throw file.Error($"Its CHECKSUM, '{text}', is not a 32-bit hexadecimal number.");
    }
}
