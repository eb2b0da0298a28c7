using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>Moves fields between single and double precision, which have the same lanes in the same order.</summary>
internal static class PrecisionChange
{
    /// <summary>y = a x, rounded to single precision.</summary>
    public static void Assign<TSingle, TDouble>(this Field<TSingle> y, TDouble a, Field<TDouble> x)
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble> =>
        y.Sites.ForEach(chunk => Narrow(Fours(y[chunk]), Twos([new ComplexLanes<TDouble>(a, a)]), Twos(x[chunk])));

    /// <summary>y += a x, where x is in single precision.</summary>
    public static void Add<TSingle, TDouble>(this Field<TDouble> y, TDouble a, Field<TSingle> x)
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble> =>
        y.Sites.ForEach(chunk => AddWidened(Twos(y[chunk]), Twos([new ComplexLanes<TDouble>(a, a)]), Fours(x[chunk])));

    [MethodImpl(Compile.AsKernel)]
    private static void Narrow(Span<Vector128<float>> y, Span<Vector128<double>> a, Span<Vector128<double>> x)
    {
        for (var k = 0; k < x.Length; k += 2)
        {
            var lane = k & (a.Length - 1);
            y[k / 2] = Vector128.Narrow(a[lane] * x[k], a[lane + 1] * x[k + 1]);
        }
    }

    [MethodImpl(Compile.AsKernel)]
    private static void AddWidened(Span<Vector128<double>> y, Span<Vector128<double>> a, Span<Vector128<float>> x)
    {
        for (var k = 0; k < y.Length; k += 2)
        {
            var lane = k & (a.Length - 1);
            y[k] += a[lane] * Vector128.WidenLower(x[k / 2]);
            y[k + 1] += a[lane + 1] * Vector128.WidenUpper(x[k / 2]);
        }
    }

    private static Span<Vector128<float>> Fours<T>(Span<ComplexLanes<T>> numbers)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<ComplexLanes<T>, Vector128<float>>(numbers);

    private static Span<Vector128<double>> Twos<T>(Span<ComplexLanes<T>> numbers)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<ComplexLanes<T>, Vector128<double>>(numbers);
}
