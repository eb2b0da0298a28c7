using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Gpu.Devices;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Tells a launch where its matrices are: an entry for each, and lists of rows and columns.</summary>
/// <param name="device">The device.</param>
/// <param name="bytes">The room for the entries, and as much for the lists.</param>
internal sealed class LaunchTables(IDevice device, long bytes) : IDisposable
{
    /// <summary>No entry is larger.</summary>
    public const int EntryBytes = 64;

    private readonly ReusedBuffer entries = new(device);
    private readonly ReusedBuffer lists = new(device);
    private readonly List<int> pending = [];
    private readonly Dictionary<int[], int> starts = [];

    /// <summary>Adds a list for the next launch, unless it has this very one, and says where it starts.</summary>
    public int List(int[] numbers)
    {
        if (starts.TryAdd(numbers, pending.Count))
        {
            pending.AddRange(numbers);
        }

        return starts[numbers];
    }

    /// <summary>Turns items into entries, in as many launches as it takes to keep within the room.</summary>
    /// <param name="items">The items.</param>
    /// <param name="entryOf">Makes an entry, and adds its lists. One entry's take at most half the room.</param>
    public IEnumerable<(List<TItem> Items, TEntry[] Entries)> Launches<TItem, TEntry>(
        IEnumerable<TItem> items, Func<TItem, TEntry> entryOf)
    {
        // A grid has at most 65535 groups along z.
        var most = Math.Min(ushort.MaxValue, bytes / EntryBytes);
        (List<TItem> taken, List<TEntry> made) = ([], []);
        foreach (var item in items)
        {
            taken.Add(item);
            made.Add(entryOf(item));
            if (made.Count == most || pending.Count * sizeof(int) > bytes / 2)
            {
                yield return (taken, [.. made]);
                (taken, made) = ([], []);
            }
        }

        if (made.Count > 0)
        {
            yield return (taken, [.. made]);
        }
    }

    public IDeviceBuffer SendEntries<T>(T[] values)
        where T : unmanaged => entries.Holding<T>(values);

    public IDeviceBuffer SendLists()
    {
        var buffer = lists.Holding<int>(CollectionsMarshal.AsSpan(pending));
        pending.Clear();
        starts.Clear();
        return buffer;
    }

    public void Dispose()
    {
        entries.Dispose();
        lists.Dispose();
    }
}
