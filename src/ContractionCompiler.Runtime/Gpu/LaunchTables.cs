using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Gpu.Devices;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Tells a launch where its matrices are: an entry for each, and lists of rows and modes.</summary>
internal sealed class LaunchTables(IDevice device) : IDisposable
{
    private readonly ReusedBuffer entries = new(device);
    private readonly ReusedBuffer lists = new(device);
    private readonly List<int> pending = [];

    /// <summary>Adds a list for the next launch, and says where it starts.</summary>
    public int List(IEnumerable<int> numbers)
    {
        var start = pending.Count;
        pending.AddRange(numbers);
        return start;
    }

    public IDeviceBuffer SendEntries<T>(T[] values)
        where T : unmanaged => entries.Holding<T>(values);

    public IDeviceBuffer SendLists()
    {
        var buffer = lists.Holding<int>(CollectionsMarshal.AsSpan(pending));
        pending.Clear();
        return buffer;
    }

    public void Dispose()
    {
        entries.Dispose();
        lists.Dispose();
    }
}
