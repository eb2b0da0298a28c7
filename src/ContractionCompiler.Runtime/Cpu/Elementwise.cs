using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>The operations on matrices that touch each number once.</summary>
internal static unsafe class Elementwise
{
    /// <summary>Adds coefficient × source to its rows of the target, or overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(HostMatrix target, Complex coefficient, HostMatrix source, bool overwrites)
    {
        var (rows, columns) =
            (target.Rows.PlacesOf(source.Rows).Indices, source.Columns.PlacesOf(target.Columns).Indices);
        var (re, im) =
            (Vector128.Create(coefficient.Real), Vector128.Create(-coefficient.Imaginary, coefficient.Imaginary));
        for (var row = 0; row < rows.Length; row++)
        {
            var from = (Pair*)source.Row(row);
            var to = (Pair*)target.Row(rows[row]);
            foreach (var column in columns)
            {
                var value = Vector128.MultiplyAddEstimate(im, Swap(from[column]), re * from[column]);
                *to = overwrites ? value : *to + value;
                to++;
            }
        }
    }

    public static Complex Trace(HostMatrix a)
    {
        var (sum, diagonal) = (Complex.Zero, a.Columns.PlacesOf(a.Rows).Indices);
        for (var row = 0; row < diagonal.Length; row++)
        {
            sum += a.Row(row)[diagonal[row]];
        }

        return sum;
    }

    /// <summary>tr[a b], in strips, so that the lines of b that are read down its columns stay in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Trace(HostMatrix a, HostMatrix b)
    {
        const int Strip = 16;
        const int RowsAhead = 4;
        var (across, down) = (a.Columns.PlacesOf(b.Rows).Indices, b.Columns.PlacesOf(a.Rows).Indices);
        var (straight, crossed) = (Pair.Zero, Pair.Zero);
        for (var start = 0; start < across.Length; start += Strip)
        {
            var strip = across.AsSpan(start, Math.Min(Strip, across.Length - start));
            for (var i = 0; i < down.Length; i++)
            {
                // Each row has sums of its own, so that it need not wait for the row before.
                var row = (Pair*)a.Row(i);
                var column = (Pair*)b.Row(start) + down[i];
                var (x, y) = (Pair.Zero, Pair.Zero);
                Prefetch.Range(
                    (nint)(row + RowsAhead * a.Stride + strip[0]), across.Length > Strip ? Strip * sizeof(Pair) : 0);
                foreach (var j in strip)
                {
                    x = Vector128.MultiplyAddEstimate(row[j], *column, x);
                    y = Vector128.MultiplyAddEstimate(row[j], Swap(*column), y);
                    column += b.Stride;
                }

                (straight, crossed) = (straight + x, crossed + y);
            }
        }

        return new(straight[0] - straight[1], crossed[0] + crossed[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pair Swap(Pair z) => Vector128.Shuffle(z, Vector128.Create(1L, 0));
}
