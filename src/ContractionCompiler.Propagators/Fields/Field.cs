using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>A quark field for each lane, on all sites or on those of one parity. It starts as zero.</summary>
internal sealed class Field<T>(SiteRange sites)
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedArray<Spinor<T>> spinors = new(sites.Count);
    private readonly int first = sites.First;

    public SiteRange Sites => sites;

    public ref Spinor<T> this[int site]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref spinors[site - first];
    }

    public Span<ComplexLanes<T>> this[Chunk chunk] =>
        MemoryMarshal.CreateSpan(ref this[chunk.First][0].Red, (chunk.End - chunk.First) * Spinor.Components);

    /// <summary>Starts to bring the following site into the cache. Past the last site, that does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void PrefetchAfter(int site)
    {
        var following = (byte*)Unsafe.AsPointer(ref this[site]) + sizeof(Spinor<T>);
        for (var offset = 0; Sse.IsSupported && offset < sizeof(Spinor<T>); offset += AlignedArray<T>.CacheLine)
        {
            Sse.Prefetch1(following + offset);
        }
    }

    public void Clear() => sites.ForEach(chunk => this[chunk].Clear());

    public void Scale(T factor) => sites.ForEach(chunk => this[chunk].Assign(factor, this[chunk]));

    public void MultiplyByGamma5() => sites.ForEach(chunk => this[chunk].MultiplyByGamma5());

    public T Norm()
    {
        var square = new Tally<T>(sites);
        sites.ForEach(chunk => square.AddDot(chunk, this, this));
        return square.Take().Re.Map(Math.Sqrt);
    }
}
