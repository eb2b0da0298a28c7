using System.Runtime.CompilerServices;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Memory that a tile will soon need, handed out piece by piece to kernels that fetch it as they compute.
/// </summary>
internal sealed class PrefetchQueue
{
    private readonly (nint Start, nint End)[] regions = new (nint, nint)[8];
    private int first;
    private int count;
    private nint total;

    public void Clear() => (first, count, total) = (0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(nint start, nint bytes)
    {
        regions[count++] = (start, start + bytes);
        total += bytes;
    }

    /// <summary>
    /// The step that spreads the queue over four fifths of so many prefetches. In a burst they would stall the kernel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Step(int prefetches) => Math.Min(Prefetch.LineBytes, total * 5 / 4 / prefetches + 1);

    /// <summary>The start of the next piece, or <paramref name="otherwise"/> once there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Take(nint bytes, nint otherwise)
    {
        if (first == count)
        {
            return otherwise;
        }

        ref var region = ref regions[first];
        region.Start += bytes;
        first += region.Start >= region.End ? 1 : 0;
        return region.Start - bytes;
    }
}
