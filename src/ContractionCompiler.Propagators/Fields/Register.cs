using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Cpu;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ContractionCompiler.Propagators.Fields;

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
        Register<TSimd, TVector, TScalar> a,
        Register<TSimd, TVector, TScalar> b,
        Register<TSimd, TVector, TScalar> c) =>
        new(TSimd.MultiplyAdd(a.vector, b.vector, c.vector));

    [MethodImpl(AggressiveInlining)]
    public static Register<TSimd, TVector, TScalar> MultiplySubtract(
        Register<TSimd, TVector, TScalar> a,
        Register<TSimd, TVector, TScalar> b,
        Register<TSimd, TVector, TScalar> c) =>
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
