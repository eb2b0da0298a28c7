using System.Runtime.CompilerServices;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>
/// One axis of the Fourier transform of one tile: consecutive sites, lines or planes, each with the harmonics of the
/// axes before, to be summed against this axis's 1, cos and sin.
/// </summary>
public struct FourierPass
{
    internal nint Input;
    internal nint InputStride;
    internal nint Output;
    internal nint HarmonicBytes;
    internal nint Phases;
    internal nint PhaseStride;
    internal bool IsFirst;

    /// <summary>The number of pairs of sites, of lines, or of planes.</summary>
    public int Count { get; internal set; }

    /// <summary>The number of rows in each harmonic.</summary>
    public int Rows { get; internal set; }

    /// <summary>The sum so far of an output harmonic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Resume<TRow>(out TRow sum, int harmonic, int row)
        where TRow : struct, IRow<TRow>
    {
        sum = default;
        if (!IsFirst)
        {
            sum.Load(Output + harmonic * HarmonicBytes + row * TRow.Bytes);
        }
    }

    /// <summary>An input harmonic at position <paramref name="n"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Read<TRow>(out TRow value, int n, int harmonic, int row)
        where TRow : struct, IRow<TRow>
    {
        value = default;
        value.Load(Input + harmonic * HarmonicBytes + row * TRow.Bytes + n * InputStride);
    }

    /// <summary>The sum and the difference of the values at site <paramref name="n"/> and its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void ReadFolded<TRow>(out TRow even, out TRow odd, int n, int row)
        where TRow : struct, IRow<TRow>
    {
        Read(out even, 2 * n, harmonic: 0, row);
        Read(out TRow mirror, 2 * n + 1, harmonic: 0, row);
        odd = even;
        even.Add(mirror);
        odd.Subtract(mirror);
    }

    /// <summary>cos(2πkn/L), where k is <see cref="FieldKernel.WaveNumbers"/> at <paramref name="wave"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Cos<TRow>(int wave, int n)
        where TRow : struct, IRow<TRow> => Phases + n * PhaseStride + 2 * wave * TRow.ScalarBytes;

    /// <summary>The sine that goes with <see cref="Cos"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Sin<TRow>(int wave, int n)
        where TRow : struct, IRow<TRow> => Cos<TRow>(wave, n) + TRow.ScalarBytes;

    /// <summary>Puts an output harmonic back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Keep<TRow>(ref TRow sum, int harmonic, int row)
        where TRow : struct, IRow<TRow> => sum.Store(Output + harmonic * HarmonicBytes + row * TRow.Bytes);
}
