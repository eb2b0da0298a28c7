using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Cpu;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>Consecutive sites of one tile's packed W† and V, and a cursor that moves through their colours.</summary>
public struct SiteRun
{
    /// <summary>Four for each colour, or six for each strip.</summary>
    internal const int PrefetchesPerSite = 12;

    /// <summary>How far apart the live components of a tile's two strips are kept.</summary>
    internal const int BitsPerStrip = 16;

    internal nint Ahead;
    internal nint AheadStep;
    internal nint WAt;
    internal nint VAt;
    internal nint WSpinStride;
    internal nint VSpinStride;
    internal nint Results;
    internal int LiveComponents;

    /// <summary>The number of sites.</summary>
    public int Sites { get; internal set; }

    /// <summary>The six W† at the cursor.</summary>
    public readonly nint W(int spin) => WAt + spin * WSpinStride;

    /// <summary>The V at the cursor.</summary>
    public readonly nint V(int spin) => VAt + spin * VSpinStride;

    /// <summary>False if dilution makes that component of all six W zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsLive(int spin, int colour) => (LiveComponents >> colour & 1 << 3 * spin) != 0;

    /// <summary>False if dilution makes that spin of all the strip's W zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsLive(int spin) => (LiveComponents & 0b111 << 3 * spin) != 0;

    /// <summary>Moves to the next colour, or after the third to the next site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance<TTile>()
        where TTile : struct, ITile
    {
        FetchTwo();
        FetchTwo();
        WAt += 2 * ITile.Rows * TTile.ScalarBytes;
        VAt += 2 * TTile.Columns * TTile.ScalarBytes;
    }

    /// <summary>Hands a finished sum on to the Fourier transform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Yield<TTile>(ref TTile sum)
        where TTile : struct, ITile
    {
        sum.Store(Results);
        Results += 2 * ITile.Rows * TTile.Columns * TTile.ScalarBytes;
    }

    /// <summary>The same for a strip, and turns to the other strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void YieldStrip<TStrip>(ref TStrip sum)
        where TStrip : struct, IStrip
    {
        sum.Store(Results);
        FetchTwo();
        FetchTwo();
        FetchTwo();
        Results += 2 * IStrip.Rows * TStrip.Columns * TStrip.ScalarBytes;
        WAt += IStrip.Rows * TStrip.ScalarBytes;
        LiveComponents = (int)BitOperations.RotateRight((uint)LiveComponents, BitsPerStrip);
    }

    /// <summary>Moves to the next site, once both strips are done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextSite<TStrip>()
        where TStrip : struct, IStrip
    {
        WAt += (3 * IStrip.Parts - 1) * ITile.Rows * TStrip.ScalarBytes;
        VAt += 3 * IStrip.Parts * TStrip.Columns * TStrip.ScalarBytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchTwo()
    {
        Prefetch.Line(Ahead);
        Prefetch.Line(Ahead + AheadStep);
        Ahead += 2 * AheadStep;
    }
}
