using System.Numerics;
using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>The operands of a <see cref="Stage{T}"/> that a thread brings: every 16th, at one depth.</summary>
public readonly struct Slot
{
    internal const int Depths = 12;

    private Slot(int depth, int place) => (Depth, Place) = (depth, place);

    /// <summary>For operands whose neighbours in memory are at the same depth.</summary>
    public static Slot Across => new(Threads.Y, Threads.X);

    /// <summary>For operands whose neighbours in memory are at the next depth.</summary>
    public static Slot Along => new(Threads.X, Threads.Y);

    internal int Depth { get; }

    internal int Place { get; }

    internal bool IsUsed => Depth < Depths;
}

/// <summary>
/// The operands of twelve outer products, in shared memory. A thread multiplies neighbouring rows by every 16th column,
/// so a warp's reads are broadcasts or free of bank conflicts. Odd widths do the same for writes along the depth.
/// </summary>
/// <param name="shared">24 × (16 × (rows + columns) + 2) numbers.</param>
/// <param name="rows">The rows of a thread's tile.</param>
/// <param name="columns">The columns of a thread's tile.</param>
public readonly struct Stage<T>(ArrayView<T> shared, int rows, int columns)
    where T : unmanaged, INumberBase<T>
{
    private int LeftWidth => Threads.Side * rows + 1;

    private int RightWidth => Threads.Side * columns + 1;

    private int RightStart => 2 * Slot.Depths * LeftWidth;

    /// <summary>The left factor of one of this thread's rows.</summary>
    public DeviceComplex<T> Left(int depth, int row) => Get(rows * Threads.Y + row, depth, LeftWidth);

    /// <summary>The right factor of one of this thread's columns.</summary>
    public DeviceComplex<T> Right(int depth, int column) =>
        Get(RightStart + Threads.X + Threads.Side * column, depth, RightWidth);

    /// <summary>Shares the n-th left factor that this thread brought.</summary>
    public void PutLeft(Slot slot, int n, DeviceComplex<T> value) => Put(Threads.Side * n, slot, LeftWidth, value);

    /// <summary>Shares the n-th right factor that this thread brought.</summary>
    public void PutRight(Slot slot, int n, DeviceComplex<T> value) =>
        Put(RightStart + Threads.Side * n, slot, RightWidth, value);

    private DeviceComplex<T> Get(int place, int depth, int width) =>
        new(shared[place + depth * width], shared[place + (Slot.Depths + depth) * width]);

    private void Put(int start, Slot slot, int width, DeviceComplex<T> value)
    {
        if (slot.IsUsed)
        {
            shared[start + slot.Place + slot.Depth * width] = value.Re;
            shared[start + slot.Place + (Slot.Depths + slot.Depth) * width] = value.Im;
        }
    }
}
