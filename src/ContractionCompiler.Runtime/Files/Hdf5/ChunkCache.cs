namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>The chunks that were used last. Threads unpack different chunks at once, and each only once.</summary>
/// <param name="capacity">The bytes that may be held. The newest chunk is kept even if it alone is larger.</param>
internal sealed class ChunkCache(long capacity = 256 << 20)
{
    private const int Overhead = 256;

    private readonly Lock gate = new();
    private readonly LinkedList<Entry> byLastUse = [];
    private readonly Dictionary<(object Dataset, long Start), LinkedListNode<Entry>> entries = [];
    private long held;

    public byte[] Get((object Dataset, long Start) key, int size, Func<byte[]> load)
    {
        LinkedListNode<Entry>? node;
        lock (gate)
        {
            if (entries.TryGetValue(key, out node))
            {
                byLastUse.Remove(node);
            }
            else
            {
                entries[key] = node = new(new Entry(key, size + Overhead, new Lazy<byte[]>(load)));
                held += node.Value.Size;
                Evict();
            }

            byLastUse.AddLast(node);
        }

        return node.Value.Chunk.Value;
    }

    private void Evict()
    {
        while (held > capacity && byLastUse.First?.Value is { } oldest)
        {
            byLastUse.RemoveFirst();
            entries.Remove(oldest.Key);
            held -= oldest.Size;
        }
    }

    private sealed record Entry((object Dataset, long Start) Key, int Size, Lazy<byte[]> Chunk);
}
