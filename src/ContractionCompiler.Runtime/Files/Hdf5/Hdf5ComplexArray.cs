using System.Numerics;
using System.Reflection;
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
            throw dataset.Error($"holds NaN or infinity at {Hdf5Dataset.Describe(PlaceOf(first + index))}.");
        }
    }

    private int[] PlaceOf(long element)
    {
        var place = new int[dataset.Shape.Length];
        for (var axis = place.Length - 1; axis >= 0; element /= dataset.Shape[axis--])
        {
            place[axis] = (int)(element % dataset.Shape[axis]);
        }

        return place;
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
        var order = ByteOrder(real.Type);
        var isReadable = size is sizeof(float) or sizeof(double)
            && order is "LittleEndian" or "BigEndian"
            && (order, size, size, 2 * size)
            == (ByteOrder(imaginary.Type), imaginary.Type.Size, imaginary.Offset, dataset.Type.Size);
        return isReadable
            ? new ComplexEncoding(size == sizeof(float), order == "BigEndian")
            : throw dataset.Error("must be made of two like reals, both single or both double, with no padding.");
    }

    // PureHDF parses a real's byte order, but does not show it, and ignores it within a compound.
    private static string? ByteOrder(IH5DataType type) => type.Class == H5DataTypeClass.FloatingPoint
        ? Hidden(Hidden(Hidden(type, "_dataType"), "BitField"), "ByteOrder").ToString()
        : null;

    private static object Hidden(object owner, string name)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        return owner.GetType().GetField(name, Any)?.GetValue(owner)
            ?? owner.GetType().GetProperty(name, Any)?.GetValue(owner)
            ?? throw new MissingMemberException(owner.GetType().Name, name);
    }
}
