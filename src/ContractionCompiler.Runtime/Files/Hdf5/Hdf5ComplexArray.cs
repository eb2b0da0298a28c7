using System.Numerics;
using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>A dataset of complex numbers, in either precision and either byte order.</summary>
internal sealed class Hdf5ComplexArray(Hdf5Dataset dataset)
{
    private static readonly string[] MemberNames = ["r,i", "re,im", "real,imag"];

    public Hdf5Dataset Dataset => dataset;

    public ComplexEncoding Encoding { get; } = EncodingOf(dataset);

    /// <summary>Fills <paramref name="values"/> with consecutive elements, refusing NaN and infinity.</summary>
    public void Read(long first, Span<Complex> values, Action<ReadOnlySpan<byte>>? verifyBytes = null)
    {
        Encoding.Decode(values, bytes =>
        {
            dataset.Read(first, bytes);
            verifyBytes?.Invoke(bytes);
        });
        if (ComplexEncoding.IndexOfNonFinite(values) is var index and >= 0)
        {
            throw dataset.Error($"holds NaN or infinity at {Hdf5Dataset.Describe(dataset.PlaceOf(first + index))}.");
        }
    }

    private static ComplexEncoding EncodingOf(Hdf5Dataset dataset)
    {
        const string Needed = "Complex numbers are needed: a compound of the reals r, i or re, im, in that order.";
        if (dataset.Type.Class != H5DataTypeClass.Compound)
        {
            throw dataset.Error($"is not complex. {Needed}");
        }

        var members = dataset.Type.Compound.Members.OrderBy(member => member.Offset).ToArray();
        var names = string.Join(',', members.Select(member => member.Name));
        if (members is not [var real, var imaginary] || !MemberNames.Contains(names, StringComparer.OrdinalIgnoreCase))
        {
            throw dataset.Error($"has the members {names}. {Needed}");
        }

        var size = real.Type.Size;
        var order = real.Type.ByteOrder();
        var isReadable = size is sizeof(float) or sizeof(double)
            && order is "LittleEndian" or "BigEndian"
            && (order, size, size, 2 * size)
            == (imaginary.Type.ByteOrder(), imaginary.Type.Size, imaginary.Offset, dataset.Type.Size);
        return isReadable
            ? new ComplexEncoding(size == sizeof(float), order == "BigEndian")
            : throw dataset.Error("must be made of two like reals, both single or both double, with no padding.");
    }
}
