using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>
/// A dataset as a flat run of bytes. PureHDF finds the data and undoes their filters; the copying is done here,
/// because its selections move one innermost row at a time, which for a vector is three numbers.
/// </summary>
internal sealed class Hdf5Dataset
{
    // Deflate cannot compress by more than 1032.
    private const double MostCompression = 1100;
    private const int LargestPiece = 1 << 30;

    private readonly Hdf5File file;
    private readonly Action<long, Span<byte>> readBytes;

    public Hdf5Dataset(Hdf5File file, string name, NativeDataset native, Hdf5Stream stream, bool mayHaveGaps)
    {
        (this.file, Name, Type) = (file, name, native.Type);
        (Shape, HasChecksums) = (Measure(native.Space.Dimensions, "the shape"), native.HasChecksums());
        Length = Count(Shape);
        readBytes = native.Layout.Class switch
        {
            H5DataLayoutClass.Contiguous => Contiguous(native, stream),
            H5DataLayoutClass.Chunked => Chunked(native, mayHaveGaps),
            H5DataLayoutClass.Compact => Compact(native.Read<byte[]>()),
            _ => throw Error("is virtual. Write its data into the file itself."),
        };
    }

    public string Name { get; }

    public IH5DataType Type { get; }

    public int[] Shape { get; }

    public bool HasChecksums { get; }

    /// <summary>The number of elements.</summary>
    public long Length { get; }

    public static string Describe(IEnumerable<int> shape) => $"({string.Join(", ", shape)})";

    /// <summary>Reads one element, which makes PureHDF seek out the data around it.</summary>
    public static void Touch(NativeDataset native, int[] place, IReadingChunkCache? cache = null)
    {
        var element = new HyperslabSelection(
            place.Length, [.. place.Select(index => (ulong)index)], [.. place.Select(_ => 1UL)]);
        native.Read(new H5DatasetAccess(ChunkCache: cache), new byte[native.Type.Size].AsSpan(), element);
    }

    /// <summary>Fills <paramref name="bytes"/> with consecutive elements as they are stored.</summary>
    public void Read(long first, Span<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + bytes.Length / Type.Size, Length);
        readBytes(first * Type.Size, bytes);
    }

    /// <summary>Refuses any other element size or shape. An extent of null may be anything.</summary>
    public Hdf5Dataset Expect<T>(params int?[] shape)
        where T : unmanaged
    {
        var fits = Shape.Length == shape.Length && shape.Index().All(k => (k.Item ?? Shape[k.Index]) == Shape[k.Index]);
        return fits && Type.Size == Unsafe.SizeOf<T>()
            ? this
            : throw Error($"has the shape {Describe(Shape)} and elements of {Type.Size} bytes, unlike the rest.");
    }

    public T[] ReadAll<T>(params int?[] shape)
        where T : unmanaged
    {
        Expect<T>(shape);
        var values = new T[Length * Type.Size <= LargestPiece ? Length : throw Error("is too large to read whole.")];
        Read(0, MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>The indices of an element, given its number.</summary>
    public int[] PlaceOf(long element)
    {
        var place = new int[Shape.Length];
        for (var axis = place.Length - 1; axis >= 0; element /= Shape[axis--])
        {
            place[axis] = (int)(element % Shape[axis]);
        }

        return place;
    }

    public InputException Error(string problem) => file.File.Error($"Its dataset '{Name}' {problem}");

    private static long Count(int[] extents) => extents.Aggregate(1L, (product, extent) => product * extent);

    private int[] Measure(ulong[] extents, string what)
    {
        var shape = $"({string.Join(", ", extents)})";
        if (extents.Length == 0 || extents.Contains(0UL) || Type.Size <= 0)
        {
            throw Error($"has {what} {shape}, so it is not an array with anything in it.");
        }

        var bytes = extents.Aggregate((double)Type.Size, (product, extent) => product * extent);
        return bytes <= MostCompression * file.File.Length && extents.Max() <= int.MaxValue
            ? [.. extents.Select(extent => (int)extent)]
            : throw Error($"claims {what} {shape}, which is more than the file can hold.");
    }

    private Action<long, Span<byte>> Contiguous(NativeDataset native, Hdf5Stream stream)
    {
        Touch(native, new int[Shape.Length]);
        var start = stream.DataOffset ?? throw Error("was never written, or keeps its data in another file.");
        file.File.RefuseIfCut(start, Length * Type.Size);
        return (offset, bytes) => file.File.Read(start + offset, bytes);
    }

    private Action<long, Span<byte>> Chunked(NativeDataset native, bool mayHaveGaps)
    {
        // PureHDF looks up the wrong chunks in these.
        var canGrowWithin = !native.Space.MaxDimensions.Skip(1).SequenceEqual(native.Space.Dimensions.Skip(1));
        if (canGrowWithin && native.HasArrayIndex())
        {
            throw Error("can grow along an inner axis and is in HDF5's newest format, which cannot be read. "
                + "Copy it with: h5repack -l CONTI OLD.h5 NEW.h5");
        }

        var chunk = Measure(native.Layout.Chunks, "chunks of");
        return chunk.Length == Shape.Length && Count(chunk) * Type.Size <= LargestPiece
            ? new Hdf5Chunks(file, this, chunk, mayHaveGaps).Read
            : throw Error($"has chunks of {Describe(chunk)}. They need its rank and at most {LargestPiece} bytes.");
    }

    private static Action<long, Span<byte>> Compact(byte[] whole) =>
        (offset, bytes) => whole.AsSpan((int)offset, bytes.Length).CopyTo(bytes);
}
