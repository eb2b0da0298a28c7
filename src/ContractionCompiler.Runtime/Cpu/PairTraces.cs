using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// tr[a_m b_n] = Σij a_m[i,j] b_n[j,i] for all m and n is a matrix product whose inner index is (i, j). It is taken
/// block by block of modes, each over just the times at which dilution leaves it alive.
/// </summary>
internal sealed unsafe class PairTraces(SimdTarget simd, int modes, int slices)
{
    /// <summary>The side of a block, such that one side's panels stay in L2.</summary>
    public const int BlockModes = 24;

    public long ScratchBytes => simd.TileBytes + PanelBytes(simd.Columns) + PanelBytes(slices + ITile.Rows);

    /// <summary>Adds the terms with i in one class and j in another.</summary>
    public void Add(Complex[,] traces, HostMatrix[] a, ModeClass i, HostMatrix[] b, ModeClass j, nint scratch)
    {
        // The side with more times goes across the SIMD lanes.
        var swap = i.Entries.Length > j.Entries.Length;
        if (swap)
        {
            (a, i, b, j) = (b, j, a, i);
        }

        var tile = (double*)scratch;
        var across = scratch + simd.TileBytes;
        var down = across + (nint)PanelBytes(simd.Columns);
        var (depth, width) = (i.Modes.Length * j.Modes.Length, simd.Columns);
        for (var m = 0; m < i.Entries.Length; m += ITile.Rows)
        {
            Pack(a, i, m, j.Modes, new Panel(down + m * depth * Matrix.ElementBytes, ITile.Rows, j.Modes.Length, 1));
        }

        for (var n = 0; n < j.Entries.Length; n += width)
        {
            Pack(b, j, n, i.Modes, new Panel(across, width, 1, j.Modes.Length));
            for (var m = 0; m < i.Entries.Length; m += ITile.Rows)
            {
                simd.Multiply(down + m * depth * Matrix.ElementBytes, across, depth, (nint)tile);
                for (var row = 0; row < Math.Min(ITile.Rows, i.Entries.Length - m); row++)
                {
                    for (var lane = 0; lane < Math.Min(width, j.Entries.Length - n); lane++)
                    {
                        var (first, second) = (i.Entries[m + row], j.Entries[n + lane]);
                        (swap ? ref traces[second, first] : ref traces[first, second]) +=
                            new Complex(tile[2 * row * width + lane], tile[(2 * row + 1) * width + lane]);
                    }
                }
            }
        }
    }

    // Lanes past the end repeat the last matrix; their results are never used.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(HostMatrix[] batch, ModeClass rows, int firstEntry, int[] columns, Panel panel)
    {
        const int RowsAhead = 4;
        var group = Avx.IsSupported && panel.Width >= 4 ? 4 : 1;
        var lanes = stackalloc Complex*[group];
        var ahead = RowsAhead * batch[0].Columns + columns[0];
        for (var next = 0; next < panel.Width; next += group)
        {
            var first = Math.Min(next, panel.Width - group);
            for (var row = 0; row < rows.Modes.Length; row++)
            {
                for (var lane = 0; lane < group; lane++)
                {
                    var matrix = batch[rows.Entries[Math.Min(firstEntry + first + lane, rows.Entries.Length - 1)]];
                    lanes[lane] = matrix.Row(matrix.Rows.RowOf(rows.Modes[row]));
                    Prefetch.Range((nint)(lanes[lane] + ahead), columns.Length * Matrix.ElementBytes);
                }

                var to = (double*)panel.Address + 2 * panel.Width * row * panel.RowStep + first;
                PackRow(lanes, group, columns, to, panel.Width, 2 * panel.Width * panel.ColumnStep);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PackRow(Complex** lanes, int group, int[] columns, double* to, nint width, nint step)
    {
        foreach (var n in columns)
        {
            if (group == 4)
            {
                SplitComplex.Gather(lanes[0] + n, lanes[1] + n, lanes[2] + n, lanes[3] + n, 1, to, width);
            }
            else
            {
                (to[0], to[width]) = (lanes[0][n].Real, lanes[0][n].Imaginary);
            }

            to += step;
        }
    }

    private long PanelBytes(int width) =>
        FieldBlocking.Aligned((long)Math.Pow(Math.Min(modes, BlockModes), 2) * width * Matrix.ElementBytes);

    /// <summary>Some matrices side by side, in which a step in row or column is so many steps in (i, j).</summary>
    private readonly record struct Panel(nint Address, int Width, int RowStep, int ColumnStep);
}
