using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Cpu;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>
/// One real number for each of several right-hand sides. Lanes never mix, so the operators and solvers read as if
/// they were written for one, and each link that is loaded serves them all.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>4, 8 or 16.</summary>
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>c + a b</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c - a b</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    /// <summary>The same value in every lane.</summary>
    static abstract T Of(double value);

    /// <summary>One lane's value in every lane. The numbers must be in an <see cref="AlignedArray{T}"/>.</summary>
    static abstract T Spread(in T numbers, nint lane);

    /// <summary>Here and in <see cref="Spread"/>, lanes past the last run on into the array's next element.</summary>
    static abstract void Set(ref T numbers, nint lane, double value);

    static abstract double Get(in T numbers, nint lane);
}

/// <summary>The lanes of one SIMD register.</summary>
internal readonly unsafe struct Register<TSimd, TVector, TScalar>(TVector vector)
    : ILanes<Register<TSimd, TVector, TScalar>>
    where TSimd : struct, ISimd<TVector, TScalar>
    where TVector : unmanaged
    where TScalar : unmanaged, INumberBase<TScalar>
{
    private readonly TVector vector = vector;

    public static int Count => TSimd.Lanes;

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> operator +(
        Register<TSimd, TVector, TScalar> a, Register<TSimd, TVector, TScalar> b) =>
        new(TSimd.Add(a.vector, b.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> operator -(
        Register<TSimd, TVector, TScalar> a, Register<TSimd, TVector, TScalar> b) =>
        new(TSimd.Subtract(a.vector, b.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> operator *(
        Register<TSimd, TVector, TScalar> a, Register<TSimd, TVector, TScalar> b) =>
        new(TSimd.Multiply(a.vector, b.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> MultiplyAdd(
        Register<TSimd, TVector, TScalar> a, Register<TSimd, TVector, TScalar> b, Register<TSimd, TVector, TScalar> c) =>
        new(TSimd.MultiplyAdd(a.vector, b.vector, c.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> MultiplySubtract(
        Register<TSimd, TVector, TScalar> a, Register<TSimd, TVector, TScalar> b, Register<TSimd, TVector, TScalar> c) =>
        new(TSimd.MultiplySubtract(a.vector, b.vector, c.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> Of(double value)
    {
        var scalar = TScalar.CreateTruncating(value);
        return new(TSimd.Broadcast(&scalar));
    }

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> Spread(in Register<TSimd, TVector, TScalar> numbers, nint lane) =>
        new(TSimd.Broadcast((TScalar*)Unsafe.AsPointer(in numbers) + lane));

    [MethodImpl(AggressiveInlining)]
    public static void Set(ref Register<TSimd, TVector, TScalar> numbers, nint lane, double value) =>
        Scalar(in numbers.vector, lane) = TScalar.CreateTruncating(value);

    [MethodImpl(AggressiveInlining)]
    public static double Get(in Register<TSimd, TVector, TScalar> numbers, nint lane) =>
        double.CreateTruncating(Scalar(in numbers.vector, lane));

    [MethodImpl(AggressiveInlining)]
    private static ref TScalar Scalar(in TVector vector, nint lane) =>
        ref Unsafe.Add(ref Unsafe.As<TVector, TScalar>(ref Unsafe.AsRef(in vector)), lane);
}

/// <summary>Two registers side by side, which gives double precision as many lanes as single has.</summary>
internal readonly struct Pair<T>(T low, T high) : ILanes<Pair<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T low = low;
    private readonly T high = high;

    public static int Count => 2 * T.Count;

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator +(Pair<T> a, Pair<T> b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator -(Pair<T> a, Pair<T> b) => new(a.low - b.low, a.high - b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> operator *(Pair<T> a, Pair<T> b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> MultiplyAdd(Pair<T> a, Pair<T> b, Pair<T> c) =>
        new(T.MultiplyAdd(a.low, b.low, c.low), T.MultiplyAdd(a.high, b.high, c.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> MultiplySubtract(Pair<T> a, Pair<T> b, Pair<T> c) =>
        new(T.MultiplySubtract(a.low, b.low, c.low), T.MultiplySubtract(a.high, b.high, c.high));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Of(double value) => Twice(T.Of(value));

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Spread(in Pair<T> numbers, nint lane) => Twice(T.Spread(in numbers.low, lane));

    [MethodImpl(AggressiveInlining)]
    public static void Set(ref Pair<T> numbers, nint lane, double value) =>
        T.Set(ref Unsafe.AsRef(in numbers.low), lane, value);

    [MethodImpl(AggressiveInlining)]
    public static double Get(in Pair<T> numbers, nint lane) => T.Get(in numbers.low, lane);

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Twice(T half) => new(half, half);
}
