using System.Collections.Concurrent;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>Remembers the dilution of some W, since finding it may take a pass through the data.</summary>
internal sealed class LiveRows(IVectorSource source)
{
    private readonly ConcurrentDictionary<(int Mode, int Time), int> components = new();
    private readonly ConcurrentDictionary<int, int[]> liveModes = new();

    public int Components(int mode, int time) =>
        components.GetOrAdd((mode, time), static (w, source) => source.LiveComponents(w.Mode, w.Time), source);

    /// <summary>The place of a W among those that are not zero on a slice, or a negative number.</summary>
    public int Row(int mode, int time) =>
        Array.BinarySearch(liveModes.GetOrAdd(time, static (time, rows) => rows.LiveModes(time), this), mode);

    private int[] LiveModes(int time) =>
        [.. Enumerable.Range(0, source.Modes).Where(mode => Components(mode, time) != 0)];
}
