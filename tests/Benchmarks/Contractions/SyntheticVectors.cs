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

        // A linear congruential generator: Random would take longer than some of the benchmarks.
        var state = 1UL;
        for (long first = 0; first < windows + SliceLength; first += 1 << 20)
        {
            var count = (int)Math.Min(1 << 20, windows + SliceLength - first);
            foreach (ref var part in MemoryMarshal.Cast<Complex, double>(pool.Span<Complex>(first, count)))
            {
                state = 6364136223846793005 * state + 1442695040888963407;
                part = (long)state / (2.0 * long.MaxValue);
            }
        }
    }

    public string Name => "synthetic vectors";

    public Lattice Lattice { get; }

    public int Modes { get; }

    public int SliceLength => Lattice.SliceSites * IVectorSource.Components;

    /// <summary>All V of a slice, one after another, if the pool keeps the vectors apart.</summary>
    public nint SliceOfV(int time) => pool.Address + (nint)(16 * Window(VectorKind.V, 0, time));

    /// <summary>Makes v = γ5 w / λ of the dense modes, if the pool keeps the vectors apart.</summary>
    public void MakeWilsonLowModes()
    {
        for (var n = 0; n < Lattice.T * modes.Dense; n++)
        {
            var (time, mode) = Math.DivRem(n, modes.Dense);
            var eigenvalue = (mode % 2 == 0 ? 1 : -1) * (0.3 + 0.003 * mode);
            var v = pool.Span<Complex>(Window(VectorKind.V, mode, time), SliceLength);
            var w = pool.Span<Complex>(Window(VectorKind.W, mode, time), SliceLength);
            for (var k = 0; k < v.Length; k++)
            {
                v[k] = VectorRecipe.Gamma5(k % IVectorSource.Components) / eigenvalue * w[k];
            }
        }
    }

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        var window = Window(kind, mode, time);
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

    private long Window(VectorKind kind, int mode, int time) =>
        ((2L * time + (int)kind) * Modes + mode) * SliceLength % windows;
}
