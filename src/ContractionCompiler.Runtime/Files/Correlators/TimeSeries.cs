using System.Numerics;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Files;

/// <summary>One element of a matrix in one measurement, while a file's values arrive in any order.</summary>
internal sealed class TimeSeries(int capacity)
{
    private Entry[] entries = new Entry[capacity];

    public int Capacity => entries.Length;

    public IEnumerable<int> Times => Enumerable.Range(0, Capacity).Where(t => entries[t].IsGiven);

    /// <summary>The time at which it is largest.</summary>
    public int Peak => Times.MaxBy(t => entries[t].Value.Magnitude);

    public Entry this[int t]
    {
        get => t < Capacity ? entries[t] : default;
        set
        {
            if (t >= Capacity)
            {
                Array.Resize(ref entries, Math.Max(t + 1, 2 * Capacity));
            }

            entries[t] = value;
        }
    }

    /// <summary>A value, and the line that gave it. The default is one that has not been given.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 2)]
    internal readonly record struct Entry(Complex Value, int Line, bool IsBiased = false, bool IsMissing = false)
    {
        public bool IsGiven => Line > 0;
    }
}
