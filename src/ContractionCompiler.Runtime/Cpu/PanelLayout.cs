using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Transposes vectors into a panel, whose indices are spin, site, colour, real or imaginary part, and mode.
/// </summary>
/// <param name="Width">The number of modes.</param>
/// <param name="Sites">The number of sites that the panel has room for.</param>
/// <param name="Conjugate">Whether to store the complex conjugate.</param>
internal readonly unsafe record struct PanelLayout(int Width, int Sites, bool Conjugate)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(T* panel, Block sites, double* vectors, nint modeStride)
        where T : unmanaged, INumberBase<T>
    {
        nint width = Width;
        var (sign, spinStride) = (Conjugate ? -1.0 : 1.0, 6 * width * Sites);
        panel += 6 * width * sites.Start;
        for (var site = 0; site < sites.Count; site++, panel += 6 * width)
        {
            for (var spin = 0; spin < 4; spin++, vectors += 6)
            {
                var to = panel + spin * spinStride;
                Prefetch.Range((nint)(to + 4 * 6 * width), 6 * width * sizeof(T));
                if (Avx.IsSupported && width >= 4)
                {
                    FillByFours(to, width, vectors, modeStride, sign);
                }
                else
                {
                    FillByOnes(to, width, vectors, modeStride, sign);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillByOnes<T>(T* to, nint width, double* from, nint modeStride, double sign)
        where T : unmanaged, INumberBase<T>
    {
        for (var end = to + width; to < end; to++, from += modeStride)
        {
            for (var part = 0; part < 6; part += 2)
            {
                to[part * width] = T.CreateTruncating(from[part]);
                to[(part + 1) * width] = T.CreateTruncating(sign * from[part + 1]);
            }
        }
    }

    // The last four modes overlap the four before if the width is no multiple of four.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillByFours<T>(T* to, nint width, double* from, nint modeStride, double sign)
        where T : unmanaged
    {
        for (nint next = 0; next < width; next += 4)
        {
            var mode = next + 4 > width ? width - 4 : next;
            var a = (Complex*)(from + mode * modeStride);
            var b = (Complex*)((double*)a + modeStride);
            var c = (Complex*)((double*)b + modeStride);
            var d = (Complex*)((double*)c + modeStride);
            SplitComplex.Gather(a, b, c, d, sign, to + mode, width);
            SplitComplex.Gather(a + 1, b + 1, c + 1, d + 1, sign, to + mode + 2 * width, width);
            SplitComplex.Gather(a + 2, b + 2, c + 2, d + 2, sign, to + mode + 4 * width, width);
        }
    }
}
