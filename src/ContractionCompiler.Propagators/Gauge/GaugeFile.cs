using ContractionCompiler.Propagators.Gauge.Formats;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>Gauge fields in ILDG, SciDAC, NERSC, MILC and openQCD files, told apart by their contents.</summary>
public static class GaugeFile
{
    /// <summary>Whether a file is a gauge field in one of the formats.</summary>
    public static bool Recognises(string path) => HeaderReader(path, null) is not null;

    /// <summary>Reads a field. It must be unitary, and have any checksum and plaquette that the file states.</summary>
    public static GaugeField Read(string path) => Read(path, null);

    /// <summary>Reads a field on a stated lattice, which a bare ILDG file needs and others must match.</summary>
    public static GaugeField Read(string path, Lattice? lattice) =>
        Load(path, lattice).Field is var field && !field.IsOpenInTime()
            ? field
            : throw InputException.In(path, "It has open boundaries in time: its last time links are zero. "
                + "Propagators are solved only on periodic fields, since correlators are averaged over source times.");

    /// <summary>Reads and checks a field, and says what was found.</summary>
    public static IReadOnlyList<(string Name, string Value)> Describe(string path) => Describe(path, null);

    /// <summary>Reads and checks a field on a stated lattice, and says what was found.</summary>
    public static IReadOnlyList<(string Name, string Value)> Describe(string path, Lattice? lattice)
    {
        var (header, field) = Load(path, lattice);
        var order = header.Encoding.IsBigEndian ? "big" : "little";
        return
        [
            ("format", $"{header.Format} gauge field"),
            ("lattice", $"{field.Lattice}{(field.IsOpenInTime() ? ", with open boundaries in time" : "")}"),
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

    private static (GaugeHeader Header, GaugeField Field) Load(string path, Lattice? lattice)
    {
        using var file = BinaryFile.Open(path);
        var readHeader = HeaderReader(path, lattice)
            ?? throw file.Error("It is not a gauge field in the ILDG, SciDAC, NERSC, MILC or openQCD format.");
        var header = readHeader(file);
        return lattice is null || lattice == header.Lattice
            ? (header, new LinkReader(file, header).Read())
            : throw file.Error($"Its lattice is {header.Lattice}, and not the stated {lattice}.");
    }

    private static Func<BinaryFile, GaugeHeader>? HeaderReader(string path, Lattice? lattice) =>
        LimeFormat.Recognises(path) ? file => LimeFormat.ReadHeader(file, lattice)
        : NerscFormat.Recognises(path) ? NerscFormat.ReadHeader
        : MilcFormat.Recognises(path) ? MilcFormat.ReadHeader
        : MilcFormat.RecognisesOld(path) ? MilcFormat.ReadOldHeader
        : OpenQcdFormat.Recognises(path) ? OpenQcdFormat.ReadHeader
        : null;
}
