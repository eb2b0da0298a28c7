using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>Gauge files in the formats that the product only reads.</summary>
internal static class GaugeBytes
{
    public static byte[] Nersc(
        GaugeField field, int rows, string floatingPoint, bool isBigEndian, Func<string, string>? edit = null)
    {
        var links = Links(field, rows, floatingPoint.Contains("32", StringComparison.Ordinal), isBigEndian);
        var checksum = Words(links, isBigEndian).Aggregate((a, b) => a + b);
        var (x, y, z, t) = field.Lattice;
        var header = FormattableString.Invariant($"""
            BEGIN_HEADER
            DATATYPE = {(rows == 2 ? "4D_SU3_GAUGE" : "4D_SU3_GAUGE_3x3")}
            DIMENSION_1 = {x}
            DIMENSION_2 = {y}
            DIMENSION_3 = {z}
            DIMENSION_4 = {t}
            PLAQUETTE = {field.Plaquette():F10}
            LINK_TRACE = {field.LinkTrace():F10}
            CHECKSUM = {checksum:x}
            FLOATING_POINT = {floatingPoint}
            END_HEADER

            """);
        return [.. Encoding.ASCII.GetBytes(edit?.Invoke(header) ?? header), .. links];
    }

    public static byte[] Milc(GaugeField field, bool isBigEndian)
    {
        var links = Links(field, rows: 3, isSingle: true, isBigEndian);
        var (x, y, z, t) = field.Lattice;
        int[] header = [20103, x, y, z, t, .. new int[17], Sum(29), Sum(31)];
        return [.. header.SelectMany(word => InOrder(BitConverter.GetBytes(word), isBigEndian)), .. links];

        int Sum(int period) => (int)Words(links, isBigEndian)
            .Select((word, k) => BitOperations.RotateLeft(word, k % period)).Aggregate((a, b) => a ^ b);
    }

    /// <summary>As the notes of export_cnfg in openQCD's archive.c describe it.</summary>
    public static byte[] OpenQcd(GaugeField field)
    {
        var (lx, ly, lz, lt) = field.Lattice;
        int[] extents = [lt, lx, ly, lz];
        int Site(int t, int x, int y, int z) =>
            (x + lx) % lx + lx * ((y + ly) % ly + ly * ((z + lz) % lz + lz * ((t + lt) % lt)));
        var numbers =
            from t in Enumerable.Range(0, lt)
            from x in Enumerable.Range(0, lx)
            from y in Enumerable.Range(0, ly)
            from z in Enumerable.Range(0, lz)
            where (t + x + y + z) % 2 == 1
            let here = Site(t, x, y, z)
            from link in new[]
            {
                field[here, 3], field[Site(t - 1, x, y, z), 3], field[here, 0], field[Site(t, x - 1, y, z), 0],
                field[here, 1], field[Site(t, x, y - 1, z), 1], field[here, 2], field[Site(t, x, y, z - 1), 2],
            }
            from k in Enumerable.Range(0, 9)
            from part in new[] { link[k / 3, k % 3].Real, link[k / 3, k % 3].Imaginary }
            select part;
        return
        [
            .. extents.SelectMany(extent => BitConverter.GetBytes(extent)),
            .. numbers.Prepend(3 * field.Plaquette()).SelectMany(number => BitConverter.GetBytes(number)),
        ];
    }

    private static byte[] Links(GaugeField field, int rows, bool isSingle, bool isBigEndian) =>
    [
        .. from link in Enumerable.Range(0, field.Geometry.Sites * 4)
           from k in Enumerable.Range(0, rows * 3)
           let entry = field[link / 4, link % 4][k / 3, k % 3]
           from part in new[] { entry.Real, entry.Imaginary }
           let bytes = isSingle ? BitConverter.GetBytes((float)part) : BitConverter.GetBytes(part)
           from octet in InOrder(bytes, isBigEndian)
           select octet,
    ];

    private static IEnumerable<byte> InOrder(byte[] native, bool isBigEndian) =>
        isBigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(native) : native;

    private static IEnumerable<uint> Words(byte[] bytes, bool isBigEndian) => bytes.Chunk(4).Select(word =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word));
}
