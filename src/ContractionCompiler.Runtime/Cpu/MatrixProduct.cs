using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// coefficient × left right, summed over the right factor's rows and taken in the target's columns. A factor is
/// copied only if it has to be gathered, or is too large to be read down its columns where it lies.
/// </summary>
internal sealed unsafe class MatrixProduct(ProductKernel kernel, int modes)
{
    /// <summary>The most columns that one call takes.</summary>
    public const int MostColumns = 576;

    // A panel of the right factor takes half of L1, and a block of the left one stays in L2.
    private const int PanelElements = 1024;
    private const int RowsInL2 = 48;
    private const int ElementsInL1 = 1536;

    private readonly int mostDepth = Math.Min(256, PanelElements / kernel.Width);

    public long ScratchBytes => LeftBytes + (long)Math.Min(modes, mostDepth)
        * Block.Covering(Math.Min(modes, MostColumns), kernel.Width) * kernel.Width * Matrix.ElementBytes;

    private long LeftBytes =>
        FieldBlocking.Aligned((long)Math.Min(modes, mostDepth) * Math.Min(modes, RowsInL2) * Matrix.ElementBytes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(
        HostMatrix target,
        Complex coefficient,
        HostMatrix left,
        HostMatrix right,
        bool overwrites,
        Block columns,
        nint scratch)
    {
        var (inner, outer) = (left.Columns.PlacesOf(right.Rows), right.Columns.PlacesOf(target.Columns));
        var (rows, depth) = (target.Rows.PlacesOf(left.Rows).Indices, right.Rows.Count);
        var product = new DenseProduct
        {
            Coefficient = coefficient,
            Columns = columns.Count,
            Target = target.Row(0) + columns.Start,
            TargetStride = target.Stride,
        };
        var pieces = Math.Max(1, Block.Covering(depth, mostDepth));
        for (int piece = 0, k = 0; piece < pieces; piece++, k += product.Depth)
        {
            (product.Depth, product.Overwrites) = (Block.Covering(depth - k, pieces - piece), overwrites && piece == 0);
            TakeRight(ref product, right, k, outer, columns, (Complex*)(scratch + LeftBytes));
            for (var row = 0; row < rows.Length; row += RowsInL2)
            {
                product.TargetRows = rows.AsSpan(row, Math.Min(RowsInL2, rows.Length - row));
                TakeLeft(ref product, left, row, inner, k, (Complex*)scratch);
                kernel.Run(product);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TakeLeft(
        ref DenseProduct product, HostMatrix left, int firstRow, Places inner, int k, Complex* copy)
    {
        product.LeftStride = inner.IsRun ? left.Stride : product.Depth;
        product.Left = inner.IsRun && product.Depth > 0 ? left.Row(firstRow) + inner.Indices[k] : copy;
        var places = inner.Indices.AsSpan(k, product.Depth);
        for (var row = 0; row < product.TargetRows.Length && !inner.IsRun; row++)
        {
            var from = left.Row(firstRow + row);
            foreach (var place in places)
            {
                *(Vector128<double>*)copy++ = *(Vector128<double>*)(from + place);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeRight(
        ref DenseProduct product, HostMatrix right, int k, Places outer, Block columns, Complex* panels)
    {
        var places = outer.Indices.AsSpan(columns.Start, columns.Count);
        var (width, depth) = (kernel.Width, product.Depth);
        if (outer.IsRun && columns.Count % width == 0 && depth * right.Stride <= ElementsInL1)
        {
            product.Right = right.Row(k) + places[0];
            (product.RightStride, product.PanelStride) = (right.Stride, width);
            return;
        }

        product.Right = panels;
        (product.RightStride, product.PanelStride) = (width, depth * width);

        // A few rows at a time, so that both the reading and the writing go through memory in runs.
        const int RowsAtOnce = 8;
        for (var first = 0; first < depth; first += RowsAtOnce)
        {
            var rows = Math.Min(RowsAtOnce, depth - first);
            for (var column = 0; column < Block.Covering(places.Length, width) * width; column++)
            {
                // Columns past the end repeat the last one; their results are never used.
                var from = right.Row(k + first) + places[Math.Min(column, places.Length - 1)];
                var to = panels + (column & -width) * depth + first * width + (column & (width - 1));
                for (var row = 0; row < rows; row++, from += right.Stride, to += width)
                {
                    *(Vector128<double>*)to = *(Vector128<double>*)from;
                }
            }
        }
    }
}
