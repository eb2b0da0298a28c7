using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Six rows of accumulators: 24 registers out of 32, or 12 out of 16. The JIT keeps them there only while every call
/// on the tile is inlined, so that its address is never taken.
/// </summary>
internal unsafe struct Tile<TSimd, TVector, TScalar> : ITile
    where TSimd : ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged
{
    private TileRow<TSimd, TVector, TScalar> row0;
    private TileRow<TSimd, TVector, TScalar> row1;
    private TileRow<TSimd, TVector, TScalar> row2;
    private TileRow<TSimd, TVector, TScalar> row3;
    private TileRow<TSimd, TVector, TScalar> row4;
    private TileRow<TSimd, TVector, TScalar> row5;

    public static int Columns
    {
        [MethodImpl(AggressiveInlining)]
        get => TileRow<TSimd, TVector, TScalar>.Vectors * TSimd.Lanes;
    }

    public static int ScalarBytes => sizeof(TScalar);

    [MethodImpl(AggressiveInlining)]
    public void Add(nint w, nint v) => Accumulate<Plus, Plus>(Real(w), Imaginary(w), v);

    [MethodImpl(AggressiveInlining)]
    public void Subtract(nint w, nint v) => Accumulate<Minus, Minus>(Real(w), Imaginary(w), v);

    [MethodImpl(AggressiveInlining)]
    public void AddTimesI(nint w, nint v) => Accumulate<Minus, Plus>(Imaginary(w), Real(w), v);

    [MethodImpl(AggressiveInlining)]
    public void SubtractTimesI(nint w, nint v) => Accumulate<Plus, Minus>(Imaginary(w), Real(w), v);

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(nint destination)
    {
        var bytes = TileRow<TSimd, TVector, TScalar>.Bytes;
        row0.Store(destination);
        row1.Store(destination + bytes);
        row2.Store(destination + 2 * bytes);
        row3.Store(destination + 3 * bytes);
        row4.Store(destination + 4 * bytes);
        row5.Store(destination + 5 * bytes);
    }

    private static TScalar* Real(nint w) => (TScalar*)w;

    private static TScalar* Imaginary(nint w) => (TScalar*)w + ITile.Rows;

    // row_r += (±x_r ± i y_r) v
    [MethodImpl(AggressiveInlining)]
    private void Accumulate<TX, TY>(TScalar* x, TScalar* y, nint source)
        where TX : struct
        where TY : struct
    {
        var v = default(TileRow<TSimd, TVector, TScalar>);
        v.Load(source);
        row0.AddProduct<TX, TY>(TSimd.Broadcast(x), TSimd.Broadcast(y), v);
        row1.AddProduct<TX, TY>(TSimd.Broadcast(x + 1), TSimd.Broadcast(y + 1), v);
        row2.AddProduct<TX, TY>(TSimd.Broadcast(x + 2), TSimd.Broadcast(y + 2), v);
        row3.AddProduct<TX, TY>(TSimd.Broadcast(x + 3), TSimd.Broadcast(y + 3), v);
        row4.AddProduct<TX, TY>(TSimd.Broadcast(x + 4), TSimd.Broadcast(y + 4), v);
        row5.AddProduct<TX, TY>(TSimd.Broadcast(x + 5), TSimd.Broadcast(y + 5), v);
    }
}

/// <summary>A sign that is known when the code is compiled.</summary>
internal readonly struct Plus;

/// <inheritdoc cref="Plus"/>
internal readonly struct Minus;
