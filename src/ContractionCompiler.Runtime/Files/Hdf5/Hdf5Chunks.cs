using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // Past this axis a chunk spans the dataset, so that its bytes run on unbroken. It lies within a layer.
    private readonly int runAxis;

    // Where verified chunks that are not compressed lie in the file, by their first byte in the dataset.
    private readonly ConcurrentDictionary<long, long> verbatim = [];

    public Hdf5Chunks(Hdf5File file, Hdf5Dataset dataset, int[] chunk, bool mayHaveGaps)
    {
        (this.file, this.dataset, this.chunk, this.mayHaveGaps) = (file, dataset, chunk, mayHaveGaps);
        shape = dataset.Shape;
        (strides, chunkStrides) = (Strides(shape), Strides(chunk));
        runAxis = Enumerable.Range(0, shape.Length).LastOrDefault(axis => axis == 1 || chunk[axis] != shape[axis]);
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
            Gather(corner, offset, bytes);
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

    // Hadrons' chunks span all times, so reading slice by slice would load the whole file for each slice. Such a
    // chunk is loaded once, to verify it; after that only the layer that is wanted is read.
    private void Gather(int[] corner, long offset, Span<byte> bytes)
    {
        var start = corner.Select((index, axis) => index * strides[axis]).Sum();
        var isLayer = shape.Length > 1 && chunk[0] > 1 && bytes.Length == strides[0] && offset % strides[0] == 0;
        if (isLayer && verbatim.TryGetValue(start, out var address))
        {
            using var layer = new Rented<byte>((int)chunkStrides[0]);
            file.File.Read(address + (offset / strides[0] - corner[0]) * chunkStrides[0], layer.Span);
            Copy(1, corner, layer.Span, start % strides[0], bytes);
            return;
        }

        var whole = file.Cache.Get((this, start), ChunkBytes, () =>
        {
            var (loaded, found) = Load(corner);
            if (isLayer && found is { } place && IsVerbatim(loaded, place))
            {
                verbatim[start] = place;
            }

            return loaded;
        });
        Copy(0, corner, whole, start - offset, bytes);
    }

    private bool IsVerbatim(byte[] loaded, long address)
    {
        using var stored = new Rented<byte>((int)Math.Min(loaded.Length, file.File.Length - address));
        file.File.Read(address, stored.Span);
        return stored.Span.SequenceEqual(loaded);
    }

    // Copies a block of a chunk whose first byte belongs at bytes[at], which may lie outside of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    private (byte[] Bytes, long? Address) Load(int[] corner) => file.Use((root, stream) =>
    {
        var catcher = new ChunkCatcher();
        Hdf5Dataset.Touch((NativeDataset)root.Dataset(dataset.Name), corner, catcher);
        if (stream.DataOffset is null && !mayHaveGaps)
        {
            throw dataset.Error($"is incomplete: the part at {Hdf5Dataset.Describe(corner)} was never written.");
        }

        return catcher.Chunk.Length == ChunkBytes
            ? (catcher.Chunk, stream.DataOffset)
            : throw dataset.Error($"is damaged: the chunk at {Hdf5Dataset.Describe(corner)} has the wrong size.");
    });

    private sealed class ChunkCatcher : IReadingChunkCache
    {
        public byte[] Chunk { get; private set; } = [];

        // A part of a larger array is copied, because PureHDF may have returned that array to a pool already.
        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            var chunk = chunkReader();
            return Chunk = MemoryMarshal.TryGetArray<byte>(chunk, out var part) && part.Count == part.Array!.Length
                ? part.Array
                : chunk.ToArray();
        }
    }
}
