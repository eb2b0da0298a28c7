using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Moves between complex numbers and a tile's row, which is <c>width</c> real parts and then the imaginary ones.
/// </summary>
internal static unsafe class SplitComplex
{
    /// <summary>Fills a row, with zeros past <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Split(Complex* values, int count, double* row, int width)
    {
        var n = 0;
        for (; Avx512F.IsSupported && n + 8 <= count; n += 8)
        {
            var (low, high) = (Vector512.Load((double*)(values + n)), Vector512.Load((double*)(values + n + 4)));
            Avx512F.PermuteVar8x64x2(low, Vector512.Create(0L, 2, 4, 6, 8, 10, 12, 14), high).Store(row + n);
            Avx512F.PermuteVar8x64x2(low, Vector512.Create(1L, 3, 5, 7, 9, 11, 13, 15), high).Store(row + width + n);
        }

        for (; n < width; n++)
        {
            row[n] = n < count ? values[n].Real : 0;
            row[width + n] = n < count ? values[n].Imaginary : 0;
        }
    }

    /// <summary>Fills four lanes of a row, with the imaginary parts times <paramref name="sign"/>. Needs AVX.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather<T>(Complex* a, Complex* b, Complex* c, Complex* d, double sign, T* lanes, nint width)
        where T : unmanaged
    {
        var even = Vector256.Create(Vector128.Load((double*)a), Vector128.Load((double*)c));
        var odd = Vector256.Create(Vector128.Load((double*)b), Vector128.Load((double*)d));
        var (re, im) = (Avx.UnpackLow(even, odd), sign * Avx.UnpackHigh(even, odd));
        if (typeof(T) == typeof(double))
        {
            re.Store((double*)lanes);
            im.Store((double*)lanes + width);
        }
        else
        {
            Avx.ConvertToVector128Single(re).Store((float*)lanes);
            Avx.ConvertToVector128Single(im).Store((float*)lanes + width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(Complex* values, int count, double* row, int width)
    {
        var n = 0;
        for (; Avx512F.IsSupported && n + 8 <= count; n += 8)
        {
            var (re, im) = (Vector512.Load(row + n), Vector512.Load(row + width + n));
            var to = (double*)(values + n);
            (Vector512.Load(to) + Avx512F.PermuteVar8x64x2(re, Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11), im))
                .Store(to);
            (Vector512.Load(to + 8) + Avx512F.PermuteVar8x64x2(re, Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15), im))
                .Store(to + 8);
        }

        for (; n < count; n++)
        {
            values[n] += new Complex(row[n], row[width + n]);
        }
    }
}
