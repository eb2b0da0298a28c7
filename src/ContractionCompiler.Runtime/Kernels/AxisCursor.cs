using System.Runtime.CompilerServices;

namespace ContractionCompiler.Runtime.Kernels;

/// <summary>A position n along the axis of a <see cref="FourierPass"/>, with its value and its waves.</summary>
public struct AxisCursor
{
    internal nint Value;
    internal nint ValueStride;
    internal nint Phases;
    internal nint PhaseStride;
    internal int Left;

    /// <summary>Whether the cursor is on a position.</summary>
    public readonly bool HasValue => Left > 0;

    /// <summary>Moves to the next position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Next()
    {
        Value += ValueStride;
        Phases += PhaseStride;
        Left--;
    }

    /// <summary>The value here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Read<TRow>(out TRow value)
        where TRow : struct, IRow<TRow>
    {
        value = default;
        value.Load(Value);
    }

    /// <summary>The sum and the difference of the value here and that at its mirror image, in the next tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void ReadFolded<TRow>(out TRow even, out TRow odd)
        where TRow : struct, IRow<TRow>
    {
        var mirror = default(TRow);
        mirror.Load(Value + (ValueStride >> 1));
        Read(out even);
        odd = even;
        even.Add(mirror);
        odd.Subtract(mirror);
    }

    /// <summary>cos(2πkn/L), where k is <see cref="FieldKernel.WaveNumbers"/> at <paramref name="wave"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Cos<TRow>(int wave)
        where TRow : struct, IRow<TRow> => Phases + 2 * wave * TRow.ScalarBytes;

    /// <summary>The sine that goes with <see cref="Cos"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly nint Sin<TRow>(int wave)
        where TRow : struct, IRow<TRow> => Cos<TRow>(wave) + TRow.ScalarBytes;
}
