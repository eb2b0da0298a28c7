using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>One complex number for each right-hand side.</summary>
internal struct ComplexLanes<T>(T re, T im)
    where T : unmanaged, ILanes<T>
{
    public T Re = re;
    public T Im = im;

    public Complex this[int lane]
    {
        [MethodImpl(AggressiveInlining)]
        readonly get => new(T.Get(Re, lane), T.Get(Im, lane));
        [MethodImpl(AggressiveInlining)]
        set
        {
            T.Set(ref Re, lane, value.Real);
            T.Set(ref Im, lane, value.Imaginary);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a) => default(ComplexLanes<T>) - a;

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(T factor, ComplexLanes<T> a) => new(factor * a.Re, factor * a.Im);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.MultiplySubtract(a.Im, b.Im, a.Re * b.Re), T.MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    /// <summary>The quotient, or 0 where the divisor is 0.</summary>
    public static ComplexLanes<T> operator /(ComplexLanes<T> a, ComplexLanes<T> b)
    {
        for (var lane = 0; lane < T.Count; lane++)
        {
            a[lane] = b[lane] == Complex.Zero ? Complex.Zero : a[lane] / b[lane];
        }

        return a;
    }

    /// <summary>Entry k of a table of complex numbers, in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> Spread(in T table, nint k) => new(T.Spread(table, 2 * k), T.Spread(table, 2 * k + 1));

    /// <summary>One lane of this number, which must be in a field, in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ComplexLanes<T> Spread(nint lane) => new(T.Spread(Re, lane), T.Spread(Im, lane));

    /// <summary>this + a b</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ComplexLanes<T> Plus(ComplexLanes<T> a, ComplexLanes<T> b) => new(
        T.MultiplySubtract(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, Re)),
        T.MultiplyAdd(a.Im, b.Re, T.MultiplyAdd(a.Re, b.Im, Im)));

    /// <summary>this + a b</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ComplexLanes<T> Plus(T a, ComplexLanes<T> b) =>
        new(T.MultiplyAdd(a, b.Re, Re), T.MultiplyAdd(a, b.Im, Im));

    /// <summary>this + a* b</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ComplexLanes<T> PlusConjugate(ComplexLanes<T> a, ComplexLanes<T> b) => new(
        T.MultiplyAdd(a.Im, b.Im, T.MultiplyAdd(a.Re, b.Re, Re)),
        T.MultiplySubtract(a.Im, b.Re, T.MultiplyAdd(a.Re, b.Im, Im)));
}
