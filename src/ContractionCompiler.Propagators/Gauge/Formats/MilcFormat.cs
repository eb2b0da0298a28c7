using System.Buffers.Binary;
using System.Globalization;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>MILC's own format: 96 bytes of header, then single-precision links, in either byte order.</summary>
internal static class MilcFormat
{
    private const int HeaderBytes = 96;
    private const int ExtentsAt = 4;
    private const int OrderAt = 84;
    private const int ChecksumsAt = 88;

    // Versions 1 to 4 have two couplings after the extents, and no checksums.
    private const int OldHeaderBytes = 28;

    // The number 20103.
    private static ReadOnlySpan<byte> BigEndianMagic => [0, 0, 0x4E, 0x87];

    private static ReadOnlySpan<byte> LittleEndianMagic => [0x87, 0x4E, 0, 0];

    public static bool Recognises(string path) =>
        BinaryFile.Holds(path, 0, BigEndianMagic) || BinaryFile.Holds(path, 0, LittleEndianMagic);

    /// <summary>Whether a file starts with 59354, as those of versions 1 to 4 do.</summary>
    public static bool RecognisesOld(string path) =>
        BinaryFile.Holds(path, 0, [0, 0, 0xE7, 0xDA]) || BinaryFile.Holds(path, 0, [0xDA, 0xE7, 0, 0]);

    public static GaugeHeader ReadOldHeader(BinaryFile file) => Read(file, OldHeaderBytes, out _);

    public static GaugeHeader ReadHeader(BinaryFile file)
    {
        var header = Read(file, HeaderBytes, out var word);
        return word(OrderAt) == 0
            ? header with { Checksum = new MilcChecksum(word(ChecksumsAt), word(ChecksumsAt + sizeof(uint))) }
            : throw file.Error("It is a MILC checkpoint, whose sites are in node order. Save it in natural order.");
    }

    private static GaugeHeader Read(BinaryFile file, int length, out Func<int, uint> word)
    {
        var bytes = new byte[length];
        file.Read(0, bytes);
        var isBigEndian = bytes[0] == 0;
        word = Word;
        var extents = Enumerable.Range(0, Geometry.Dimensions)
            .Select(mu => Word(ExtentsAt + mu * sizeof(uint)).ToString(CultureInfo.InvariantCulture));
        var lattice = GaugeHeader.ParseLattice(file, [.. extents]);
        return new GaugeHeader("MILC", lattice, new(IsSingle: true, isBigEndian), length, file.Length - length);

        uint Word(int offset) => isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset))
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));
    }
}
