using ContractionCompiler.Propagators.Gauge.Formats;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>Gauge fields in ILDG, SciDAC, NERSC and MILC files, which are told apart by their contents.</summary>
public static class GaugeFile
{
    /// <summary>Whether a file is a gauge field in one of the formats.</summary>
    public static bool Recognises(string path) => HeaderReader(path) is not null;

    /// <summary>Reads a field. It must be unitary, and have any checksum and plaquette that the file states.</summary>
    public static GaugeField Read(string path) => Load(path).Field;

    /// <summary>Reads and checks a field, and says what was found.</summary>
    public static IReadOnlyList<(string Name, string Value)> Describe(string path)
    {
        var (header, field) = Load(path);
        var order = header.Encoding.IsBigEndian ? "big" : "little";
        return
        [
            ("format", $"{header.Format} gauge field"),
            ("lattice", field.Lattice.ToString()),
            ("precision", $"{header.Encoding.Precision}, {order}-endian, {header.Rows} rows a link"),
            ("plaquette", Mean(field.Plaquette(), header.Plaquette)),
            ("link trace", Mean(field.LinkTrace(), header.LinkTrace)),
            ("checksum", header.Checksum is { } checksum ? $"{checksum.Stated}, matches" : "none in the file"),
        ];

        static string Mean(double value, StatedMean? stated) =>
            Invariant($"{value:F12}{(stated is null ? "" : ", matches the header")}");
    }

    /// <summary>Writes a double-precision ILDG file, whole or not at all.</summary>
    public static void WriteIldg(string path, GaugeField field) =>
        OutputFile.Write(path, stream => IldgWriter.Write(stream, field, Path.GetFileName(path)));

    private static (GaugeHeader Header, GaugeField Field) Load(string path)
    {
        using var file = BinaryFile.Open(path);
        var readHeader = HeaderReader(path)
            ?? throw file.Error("It is not a gauge field in the ILDG, SciDAC, NERSC or MILC format.");
        var header = readHeader(file);
        return (header, new LinkReader(file, header).Read());
    }

    private static Func<BinaryFile, GaugeHeader>? HeaderReader(string path) =>
        LimeFormat.Recognises(path) ? LimeFormat.ReadHeader
        : NerscFormat.Recognises(path) ? NerscFormat.ReadHeader
        : MilcFormat.Recognises(path) ? MilcFormat.ReadHeader
        : null;
}
