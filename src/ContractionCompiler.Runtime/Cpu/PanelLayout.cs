using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Transposes vectors into a panel, whose indices are spin, site, colour, real or imaginary part, and mode. A line's
/// sites go in the order 0, L-1, 1, L-2, …, for the transform to fold each with its mirror image.
/// </summary>
/// <param name="Width">The number of modes.</param>
/// <param name="Blocking">The sizes of lines and panels.</param>
/// <param name="Conjugate">Whether to store the complex conjugate.</param>
internal readonly unsafe record struct PanelLayout(int Width, FieldBlocking Blocking, bool Conjugate)
{
    private const int SitesAhead = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(T* panel, Block lines, double* vectors, nint modeStride)
        where T : unmanaged, INumberBase<T>
    {
        nint width = Width;
        var (extent, places) = (Blocking.Lattice.X, Blocking.LineSites);
        var (sign, spinStride) = (Conjugate ? -1.0 : 1.0, 6 * width * Blocking.ChunkSites);
        panel += 6 * width * lines.Start * places;
        for (var line = 0; line < lines.Count; line++, vectors += 24 * extent)
        {
            for (var place = 0; place < places; place++, panel += 6 * width)
            {
                var from = vectors + 24 * (place % 2 == 0 ? place / 2 : extent - 1 - place / 2);
                for (var to = panel; to < panel + 4 * spinStride; to += spinStride, from += 6)
                {
                    Prefetch.Range((nint)(to + SitesAhead * 6 * width), 6 * width * sizeof(T));
                    if (place == extent)
                    {
                        new Span<T>(to, 6 * Width).Clear();
                    }
                    else if (Avx.IsSupported && width >= 4)
                    {
                        FillByFours(to, width, from, modeStride, sign);
                    }
                    else
                    {
                        FillByOnes(to, width, from, modeStride, sign);
                    }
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
