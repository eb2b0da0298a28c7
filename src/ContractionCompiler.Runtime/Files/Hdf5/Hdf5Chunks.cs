using PureHDF;
using PureHDF.VOL.Native;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>Gathers a flat run of a dataset's bytes from the chunks that it crosses.</summary>
internal sealed class Hdf5Chunks
{
    private readonly Hdf5File file;
    private readonly Hdf5Dataset dataset;
    private readonly bool mayHaveGaps;
    private readonly int[] shape;
    private readonly int[] chunk;

    // The bytes between neighbours along each axis, in the dataset and in a chunk.
    private readonly long[] strides;
    private readonly long[] chunkStrides;

    // Past this axis a chunk spans the dataset, so that its bytes run on unbroken.
    private readonly int runAxis;

    public Hdf5Chunks(Hdf5File file, Hdf5Dataset dataset, int[] chunk, bool mayHaveGaps)
    {
        (this.file, this.dataset, this.chunk, this.mayHaveGaps) = (file, dataset, chunk, mayHaveGaps);
        shape = dataset.Shape;
        (strides, chunkStrides) = (Strides(shape), Strides(chunk));
        runAxis = Enumerable.Range(0, shape.Length).LastOrDefault(axis => chunk[axis] != shape[axis]);
    }

    private int ChunkBytes => (int)(chunk[0] * chunkStrides[0]);

    public void Read(long offset, Span<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            Visit(0, new int[shape.Length], offset, offset + bytes.Length - 1, offset, bytes);
        }
    }

    private long[] Strides(int[] extents) =>
        [.. extents.Select((_, axis) => extents[(axis + 1)..].Aggregate((long)dataset.Type.Size, (p, n) => p * n))];

    // Chooses a chunk's corner axis by axis, among those that hold anything from byte first to byte last.
    private void Visit(int axis, int[] corner, long first, long last, long offset, Span<byte> bytes)
    {
        if (axis == shape.Length)
        {
            var start = corner.Select((index, k) => index * strides[k]).Sum();
            Copy(0, corner, file.Cache.Get((this, start), ChunkBytes, () => Load(corner)), start - offset, bytes);
            return;
        }

        var (low, high) = ((int)(first / strides[axis]), (int)(last / strides[axis]));
        for (var index = low - low % chunk[axis]; index <= high; index += chunk[axis])
        {
            var (from, to) = (Math.Max(index, low), Math.Min(index + chunk[axis] - 1, high));
            var innerFirst = from == to && from == low ? first % strides[axis] : 0;
            var innerLast = from == to && to == high ? last % strides[axis] : strides[axis] - 1;
            corner[axis] = index;
            Visit(axis + 1, corner, innerFirst, innerLast, offset, bytes);
        }
    }

    // Copies a block of a chunk whose first byte belongs at bytes[at], which may lie outside of them.
    private void Copy(int axis, int[] corner, ReadOnlySpan<byte> block, long at, Span<byte> bytes)
    {
        var (count, stride) = (Math.Min(chunk[axis], shape[axis] - corner[axis]), strides[axis]);
        if (axis == runAxis)
        {
            var (from, to) = (Math.Max(at, 0), Math.Min(at + count * stride, bytes.Length));
            if (from < to)
            {
                block[(int)(from - at)..(int)(to - at)].CopyTo(bytes[(int)from..]);
            }

            return;
        }

        for (var k = at < 0 ? -at / stride : 0; k < count && at + k * stride < bytes.Length; k++)
        {
            Copy(axis + 1, corner, block[(int)(k * chunkStrides[axis])..], at + k * stride, bytes);
        }
    }

    private byte[] Load(int[] corner) => file.Use((root, stream) =>
    {
        var catcher = new ChunkCatcher();
        Hdf5Dataset.Touch((NativeDataset)root.Dataset(dataset.Name), corner, catcher);
        if (stream.DataOffset is null && !mayHaveGaps)
        {
            throw dataset.Error($"is incomplete: the part at {Hdf5Dataset.Describe(corner)} was never written.");
        }

        return catcher.Chunk.Length == ChunkBytes
            ? catcher.Chunk
            : throw dataset.Error($"is damaged: the chunk at {Hdf5Dataset.Describe(corner)} has the wrong size.");
    });

    private sealed class ChunkCatcher : IReadingChunkCache
    {
        public byte[] Chunk { get; private set; } = [];

        // The copy is needed: PureHDF may hand over memory that it has already returned to a pool.
        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) => Chunk = chunkReader().ToArray();
    }
}
