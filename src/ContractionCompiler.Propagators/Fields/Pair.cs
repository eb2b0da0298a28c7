using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Fields;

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
