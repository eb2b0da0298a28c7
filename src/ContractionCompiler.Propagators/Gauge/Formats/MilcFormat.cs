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

    // The number 20103.
    private static ReadOnlySpan<byte> BigEndianMagic => [0, 0, 0x4E, 0x87];

    private static ReadOnlySpan<byte> LittleEndianMagic => [0x87, 0x4E, 0, 0];

    public static bool Recognises(string path) =>
        BinaryFile.Holds(path, 0, BigEndianMagic) || BinaryFile.Holds(path, 0, LittleEndianMagic);

    public static GaugeHeader ReadHeader(BinaryFile file)
    {
        var bytes = new byte[HeaderBytes];
        file.Read(0, bytes);
        var isBigEndian = bytes.AsSpan().StartsWith(BigEndianMagic);
        if (Word(OrderAt) != 0)
        {
            throw file.Error("It is a MILC checkpoint, whose sites are in node order. Save it in natural order.");
        }

        var extents = Enumerable.Range(0, Geometry.Dimensions)
            .Select(mu => Word(ExtentsAt + mu * sizeof(uint)).ToString(CultureInfo.InvariantCulture));
        var lattice = GaugeHeader.ParseLattice(file, [.. extents]);
        var encoding = new ComplexEncoding(IsSingle: true, isBigEndian);
        return new GaugeHeader("MILC", lattice, encoding, HeaderBytes, file.Length - HeaderBytes)
        {
            Checksum = new MilcChecksum(Word(ChecksumsAt), Word(ChecksumsAt + sizeof(uint))),
        };

        uint Word(int offset) => isBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset))
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));
    }
}
