using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// tr[a_m b_n] = Σij a_m[i,j] b_n[j,i] for all m and n is a matrix product whose inner index is (i, j). It is taken
/// class by class of modes, each over just the matrices in which dilution leaves it alive.
/// </summary>
internal sealed unsafe class PairTraces(ProductKernel kernel, int modes)
{
    private const int MostRows = 96;

    private static readonly int[] Rows = [.. Enumerable.Range(0, MostRows)];

    private readonly int mostDepth = Math.Min(modes, ModeSpace.LargestClass) * Math.Min(modes, ModeSpace.LargestClass);

    public long ScratchBytes => (long)(mostDepth + kernel.Width) * (MostRows + kernel.Width) * Matrix.ElementBytes;

    /// <summary>
    /// Adds the terms with i in one class and j in another, to a row of traces for each entry of the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<Complex> traces, Matrix[] a, ModeClass i, Matrix[] b, ModeClass j, nint scratch)
    {
        var (width, depth) = (kernel.Width, i.Modes.Count * j.Modes.Count);
        var product = new DenseProduct
        {
            Coefficient = Complex.One,
            Depth = depth,
            Columns = width,
            Overwrites = true,
            Right = (Complex*)scratch,
            RightStride = width,
            Target = (Complex*)scratch + depth * width,
            TargetStride = width,
            Left = (Complex*)scratch + (depth + MostRows) * width,
            LeftStride = depth,
            LeftIsCached = true,
        };
        for (var m = 0; m < i.Entries.Length; m += MostRows)
        {
            product.TargetRows = Rows.AsSpan(0, Math.Min(MostRows, i.Entries.Length - m));
            for (var row = 0; row < product.TargetRows.Length; row++)
            {
                Copy(a, i, m + row, j.Modes, product.Left + row * depth, j.Modes.Count, 1);
            }

            for (var n = 0; n < j.Entries.Length; n += width)
            {
                product.Columns = Math.Min(width, j.Entries.Length - n);
                new Span<Complex>(product.Right, product.Columns < width ? depth * width : 0).Clear();
                for (var lane = 0; lane < product.Columns; lane++)
                {
                    Copy(b, j, n + lane, i.Modes, product.Right + lane, width, j.Modes.Count * width);
                }

                kernel.Run(product);
                Scatter(product, traces[(m * b.Length)..], b.Length, j.Entries.AsSpan(n, product.Columns));
            }
        }
    }

    private static void Scatter(in DenseProduct product, Span<Complex> traces, int stride, ReadOnlySpan<int> entries)
    {
        for (var row = 0; row < product.TargetRows.Length; row++)
        {
            for (var lane = 0; lane < entries.Length; lane++)
            {
                traces[row * stride + entries[lane]] += product.Target[row * product.TargetStride + lane];
            }
        }
    }

    /// <summary>Copies a block of one matrix, and asks for the same place in the next, which lies far off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy(
        Matrix[] batch, ModeClass rows, int entry, ModeSet columns, Complex* to, nint rowStep, nint columnStep)
    {
        var matrix = (HostMatrix)batch[rows.Entries[entry]];
        var following = (HostMatrix)batch[rows.Entries[Math.Min(entry + 1, rows.Entries.Length - 1)]];
        var ahead = following.Row(0) - matrix.Row(0);
        Span<int> places = stackalloc int[columns.Count];
        for (var n = 0; n < places.Length; n++)
        {
            places[n] = matrix.Columns.PlaceOf(columns.Modes[n]);
        }

        foreach (var mode in rows.Modes.Modes)
        {
            var from = matrix.Row(matrix.Rows.PlaceOf(mode));
            Prefetch.Range((nint)(from + ahead + places[0]), places.Length * Matrix.ElementBytes);
            var next = to;
            foreach (var place in places)
            {
                *(Vector128<double>*)next = *(Vector128<double>*)(from + place);
                next += columnStep;
            }

            to += rowStep;
        }
    }
}
