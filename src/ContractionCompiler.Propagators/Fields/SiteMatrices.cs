using System.Numerics;
using System.Runtime.CompilerServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>
/// The coefficients of an operator, which all lanes share: 72 complex numbers a site, in the lanes' precision. That
/// is eight links, or the two 6×6 blocks of a clover term.
/// </summary>
internal readonly struct SiteMatrices<T>(int sites)
    where T : unmanaged, ILanes<T>
{
    private const int RealsPerSite = 144;

    private readonly AlignedArray<T> entries = new(checked(sites * (RealsPerSite / T.Count)));

    /// <summary>A table for <see cref="ComplexLanes{T}.Spread(in T, nint)"/>.</summary>
    public ref T this[int site]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref entries[site * (RealsPerSite / T.Count)];
    }

    public void Set(int site, int k, Complex value)
    {
        T.Set(ref this[site], 2 * k, value.Real);
        T.Set(ref this[site], 2 * k + 1, value.Imaginary);
    }
}
