using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Files;

/// <summary>How a file stores a complex number: as two IEEE reals, the real part first.</summary>
internal readonly record struct ComplexEncoding(bool IsSingle, bool IsBigEndian = false)
{
    public int Size => IsSingle ? 2 * sizeof(float) : 2 * sizeof(double);

    public string Precision => IsSingle ? "single" : "double";

    private bool IsSwapped => IsBigEndian == BitConverter.IsLittleEndian;

    /// <summary>The place of the first NaN or infinity, or -1.</summary>
    public static int IndexOfNonFinite(ReadOnlySpan<Complex> values)
    {
        var parts = MemoryMarshal.Cast<Complex, double>(values);
        var index = parts.IsEmpty || TensorPrimitives.IsFiniteAll(parts) ? parts.Length : 0;
        while (index < parts.Length && double.IsFinite(parts[index]))
        {
            index++;
        }

        return index < parts.Length ? index / 2 : -1;
    }

    /// <summary>Converts stored numbers. Their bytes are used as scratch space.</summary>
    public void Decode(Span<byte> bytes, Span<Complex> values)
    {
        if (IsSingle)
        {
            Reorder(bytes, bytes);
            var parts = MemoryMarshal.Cast<Complex, double>(values);
            TensorPrimitives.ConvertChecked<float, double>(MemoryMarshal.Cast<byte, float>(bytes), parts);
        }
        else
        {
            Reorder(bytes, MemoryMarshal.AsBytes(values));
        }
    }

    /// <summary>Fills <paramref name="values"/> from a source of bytes, with no copy if the sizes agree.</summary>
    public void Decode(Span<Complex> values, Action<Span<byte>> read)
    {
        using var narrow = new Rented<byte>(IsSingle ? values.Length * Size : 0);
        var bytes = IsSingle ? narrow.Span : MemoryMarshal.AsBytes(values);
        read(bytes);
        Decode(bytes, values);
    }

    public void Encode(ReadOnlySpan<Complex> values, Span<byte> bytes)
    {
        if (IsSingle)
        {
            var parts = MemoryMarshal.Cast<Complex, double>(values);
            TensorPrimitives.ConvertChecked(parts, MemoryMarshal.Cast<byte, float>(bytes));
            Reorder(bytes, bytes);
        }
        else
        {
            Reorder(MemoryMarshal.AsBytes(values), bytes);
        }
    }

    private void Reorder(ReadOnlySpan<byte> from, Span<byte> to)
    {
        if (!IsSwapped)
        {
            from.CopyTo(to);
        }
        else if (IsSingle)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(from), MemoryMarshal.Cast<byte, int>(to));
        }
        else
        {
            BinaryPrimitives.ReverseEndianness(
                MemoryMarshal.Cast<byte, long>(from), MemoryMarshal.Cast<byte, long>(to));
        }
    }
}
