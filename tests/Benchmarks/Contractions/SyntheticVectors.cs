using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>
/// Random vectors with the zeros of a dilution scheme, which they do not declare. They are windows on a pool of
/// numbers, so a configuration of any size can be streamed; the pool is far larger than the caches.
/// </summary>
internal sealed class SyntheticVectors : IVectorSource
{
    private readonly NativeBuffer pool;
    private readonly long windows;
    private readonly ModeCount modes;
    private readonly int dilutedSlices;

    /// <param name="lattice">The lattice.</param>
    /// <param name="modes">The modes.</param>
    /// <param name="poolBytes">The size of the pool; by default, enough to keep every vector apart.</param>
    /// <param name="dilutedSlices">The dilution scheme's time extent, if the lattice has fewer slices.</param>
    public SyntheticVectors(Lattice lattice, ModeCount modes, long? poolBytes = null, int? dilutedSlices = null)
    {
        (Lattice, this.modes, this.dilutedSlices) = (lattice, modes, dilutedSlices ?? lattice.T);
        Modes = modes.Total(this.dilutedSlices);
        windows = poolBytes / 16 ?? 2L * Modes * lattice.T * SliceLength;
        pool = new NativeBuffer(16 * (windows + SliceLength));

        var random = new Random(1);
        for (long first = 0; first < windows + SliceLength; first += 1 << 20)
        {
            var count = (int)Math.Min(1 << 20, windows + SliceLength - first);
            foreach (ref var part in MemoryMarshal.Cast<Complex, double>(pool.Span<Complex>(first, count)))
            {
                part = random.NextDouble() - 0.5;
            }
        }
    }

    public string Name => "synthetic vectors";

    public Lattice Lattice { get; }

    public int Modes { get; }

    public int SliceLength => Lattice.SliceSites * IVectorSource.Components;

    /// <summary>All V of the first slice, one after another, if the pool keeps the vectors apart.</summary>
    public nint FirstSliceOfV => pool.Address;

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        var window = ((2L * time + (int)kind) * Modes + mode) * SliceLength % windows;
        var values = pool.Span<Complex>(window + firstSite * IVectorSource.Components, destination.Length);
        var live = kind == VectorKind.V ? DilutionScan.AllComponents : modes.LiveComponents(mode, time, dilutedSlices);
        if (live == DilutionScan.AllComponents)
        {
            values.CopyTo(destination);
            return;
        }

        destination.Clear();
        var component = BitOperations.TrailingZeroCount(live);
        for (var n = component; live != 0 && n < values.Length; n += IVectorSource.Components)
        {
            destination[n] = values[n];
        }
    }

    public void Dispose() => pool.Dispose();
}
