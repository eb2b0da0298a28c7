using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Complex numbers one after another, in a NumPy file or in one with no header.</summary>
/// <param name="Path">The file.</param>
/// <param name="Shape">The extents, slowest first.</param>
/// <param name="Encoding">The precision and byte order.</param>
/// <param name="Offset">The bytes before the first number.</param>
internal sealed partial record RawArray(string Path, int[] Shape, ComplexEncoding Encoding, long Offset = 0)
{
    private const int LongestHeader = 1 << 16;

    private static ReadOnlySpan<byte> NpyMagic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool IsNpy(string path) => !Directory.Exists(path) && BinaryFile.Holds(path, 0, NpyMagic);

    public static long LengthOf(string path)
    {
        using var file = BinaryFile.Open(path);
        return file.Length;
    }

    public static RawArray FromNpy(string path)
    {
        using var file = BinaryFile.Open(path);
        var (text, offset) = NpyHeader(file);
        if (NpyType().Match(text) is not { Success: true, Groups: var type }
            || NpyShape().Match(text) is not { Success: true } extents)
        {
            throw file.Error("It is not an array of complex64 or complex128 numbers.");
        }

        if (!NpyInCOrder().IsMatch(text))
        {
            throw file.Error("It is in Fortran's order. Save it again after numpy.ascontiguousarray.");
        }

        var encoding = new ComplexEncoding(type["bytes"].Value == "8", IsBigEndian: type["order"].Value == ">");
        int[] shape = [.. extents.Groups["n"].Captures.Select(n => int.Parse(n.Value, CultureInfo.InvariantCulture))];
        return new RawArray(path, shape, encoding, offset).Filling(file.Length);
    }

    /// <summary>Refuses a file of any other length than this array needs.</summary>
    public RawArray Filling(long length)
    {
        var needed = Offset + Shape.Aggregate((double)Encoding.Size, (bytes, extent) => bytes * extent);
        return length == needed && !Shape.Contains(0) ? this : throw InputException.In(
            Path, $"It is cut short or damaged: it has {length} bytes, and the shape {this} needs {needed:F0}.");
    }

    /// <summary>Fills <paramref name="values"/> with consecutive numbers, refusing NaN and infinity.</summary>
    public void Read(BinaryFile file, long first, Span<Complex> values)
    {
        Encoding.Decode(values, bytes => file.Read(Offset + first * Encoding.Size, bytes));
        if (ComplexEncoding.IndexOfNonFinite(values) is var index and >= 0)
        {
            throw file.Error($"It holds NaN or infinity at byte {Offset + (first + index) * Encoding.Size}.");
        }
    }

    public override string ToString() => Hdf5.Hdf5Dataset.Describe(Shape);

    // After the magic come two bytes of version, and the header's length in two bytes or, from version 2, in four.
    private static (string Text, long End) NpyHeader(BinaryFile file)
    {
        Span<byte> start = stackalloc byte[12];
        file.Read(0, start);
        var (length, offset) = start[6] == 1
            ? (BinaryPrimitives.ReadUInt16LittleEndian(start[8..]), 10)
            : (BinaryPrimitives.ReadUInt32LittleEndian(start[8..]), 12);
        var text = new byte[length <= LongestHeader ? length : throw file.Error("Its header is damaged.")];
        file.Read(offset, text);
        return (System.Text.Encoding.Latin1.GetString(text), offset + length);
    }

    [GeneratedRegex(@"'descr'\s*:\s*'(?<order>[<>=])c(?<bytes>8|16)'")]
    private static partial Regex NpyType();

    [GeneratedRegex(@"'shape'\s*:\s*\((\s*(?<n>[0-9]{1,9})L?\s*,)*(\s*(?<n>[0-9]{1,9})L?)?\s*\)")]
    private static partial Regex NpyShape();

    [GeneratedRegex(@"'fortran_order'\s*:\s*False")]
    private static partial Regex NpyInCOrder();
}
