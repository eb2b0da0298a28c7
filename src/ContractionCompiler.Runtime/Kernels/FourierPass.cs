using System.Runtime.CompilerServices;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>
/// One axis of the Fourier transform of one tile: consecutive sites, lines or planes, each with the harmonics of the
/// axes before, to be summed against this axis's 1, cos and sin. It is a cursor that moves through the tile's rows.
/// </summary>
public struct FourierPass
{
    internal AxisCursor First;
    internal nint Output;
    internal nint HarmonicBytes;
    internal int RowsLeft;
    internal bool IsFirst;

    /// <summary>Whether the cursor is on a row.</summary>
    public readonly bool HasRow => RowsLeft > 0;

    /// <summary>The row's first pair of sites, line or plane.</summary>
    public readonly AxisCursor Start => First;

    /// <summary>The part that takes one input harmonic to the output harmonics from <paramref name="to"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly FourierPass Part(int from, int to)
    {
        var part = this;
        part.First.Value += from * HarmonicBytes;
        part.Output += to * HarmonicBytes;
        return part;
    }

    /// <summary>Moves to the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextRow<TRow>()
        where TRow : struct, IRow<TRow>
    {
        First.Value += TRow.Bytes;
        Output += TRow.Bytes;
        RowsLeft--;
    }

    /// <summary>The sum so far of an output harmonic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Resume<TRow>(out TRow sum, int harmonic)
        where TRow : struct, IRow<TRow>
    {
        sum = default;
        if (!IsFirst)
        {
            sum.Load(Output + harmonic * HarmonicBytes);
        }
    }

    /// <summary>Puts an output harmonic back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Keep<TRow>(ref TRow sum, int harmonic)
        where TRow : struct, IRow<TRow> => sum.Store(Output + harmonic * HarmonicBytes);
}
