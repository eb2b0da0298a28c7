using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Transposes V or W† into a panel, whose indices are spin, site, colour, part of a complex number, and mode. A line's
/// sites go in the order 0, L-1, 1, L-2, …, for the transform to fold each with its mirror image.
/// </summary>
/// <param name="Width">The number of modes.</param>
/// <param name="Blocking">The sizes of lines and panels.</param>
/// <param name="Kind">Which vectors these are.</param>
internal readonly unsafe record struct PanelLayout(int Width, FieldBlocking Blocking, VectorKind Kind)
{
    private const int SitesAhead = 4;

    /// <summary>The real numbers that x + iy is stored as. Those in threes are for <see cref="IStrip"/>.</summary>
    private enum Form
    {
        Plain,
        Conjugate,
        GaussV,
        GaussW,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(T* panel, Block lines, Complex* vectors, nint modeStride)
        where T : unmanaged, INumberBase<T>
    {
        var (extent, places, parts) = (Blocking.Lattice.X, Blocking.LineSites, Blocking.Tile.Parts);
        var form = Kind == VectorKind.V
            ? parts == 2 ? Form.Plain : Form.GaussV
            : parts == 2 ? Form.Conjugate : Form.GaussW;
        nint width = Width;
        var siteLength = 3 * parts * width;
        var spinStride = siteLength * Blocking.ChunkSites;
        panel += siteLength * lines.Start * places;
        for (var line = 0; line < lines.Count; line++, vectors += IVectorSource.Components * extent)
        {
            for (var place = 0; place < places; place++, panel += siteLength)
            {
                var from = vectors + IVectorSource.Components * (place % 2 == 0 ? place / 2 : extent - 1 - place / 2);
                for (var spin = panel; spin < panel + 4 * spinStride; spin += spinStride)
                {
                    Prefetch.Range((nint)(spin + SitesAhead * siteLength), siteLength * sizeof(T));
                    for (var to = spin; to < spin + siteLength; to += parts * width, from++)
                    {
                        if (place == extent)
                        {
                            new Span<T>(to, parts * Width).Clear();
                        }
                        else if (Avx.IsSupported && width >= 4)
                        {
                            FillByFours(to, width, from, modeStride, form);
                        }
                        else
                        {
                            FillByOnes(to, width, from, modeStride, form);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillByOnes<T>(T* to, nint width, Complex* from, nint modeStride, Form form)
        where T : unmanaged, INumberBase<T>
    {
        for (var end = to + width; to < end; to++, from += modeStride)
        {
            var (x, y) = (from->Real, from->Imaginary);
            to[0] = T.CreateTruncating(form == Form.GaussW ? x - y : x);
            to[width] = T.CreateTruncating(
                form switch { Form.Plain => y, Form.Conjugate => -y, Form.GaussV => y - x, _ => x });
            if (form >= Form.GaussV)
            {
                to[2 * width] = T.CreateTruncating(form == Form.GaussV ? x + y : -y);
            }
        }
    }

    // The last four modes overlap the four before if the width is no multiple of four.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillByFours<T>(T* to, nint width, Complex* from, nint modeStride, Form form)
        where T : unmanaged
    {
        for (nint next = 0; next < width; next += 4)
        {
            var mode = next + 4 > width ? width - 4 : next;
            var first = from + mode * modeStride;
            var (even, odd) = (Pair(first, 2 * modeStride), Pair(first + modeStride, 2 * modeStride));
            var (x, y) = (Avx.UnpackLow(even, odd), Avx.UnpackHigh(even, odd));
            if (form < Form.GaussV)
            {
                Store(x, to + mode);
                Store(form == Form.Plain ? y : -y, to + mode + width);
            }
            else
            {
                Store(form == Form.GaussV ? x : x - y, to + mode);
                Store(form == Form.GaussV ? y - x : x, to + mode + width);
                Store(form == Form.GaussV ? x + y : -y, to + mode + 2 * width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Pair(Complex* first, nint distance) =>
        Vector256.Create(Vector128.Load((double*)first), Vector128.Load((double*)(first + distance)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Vector256<double> values, T* lanes)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            values.Store((double*)lanes);
        }
        else
        {
            Avx.ConvertToVector128Single(values).Store((float*)lanes);
        }
    }
}
