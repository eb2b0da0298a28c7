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
    private const int MostRows = 258;
    private const int RowsAhead = 3;

    // The sizes of a strip of the left factor, and of a block of the right one.
    private const int StripElements = 1024;
    private const int ElementsInL1 = 1536;
    private const int ElementsInL2 = 12_288;

    private readonly int mostDepth = Math.Min(modes, Math.Min(256, StripElements / kernel.Width));

    public long ScratchBytes => LeftBytes + Math.Min(ElementsInL2, (mostDepth + 1L) * Panels(modes) * kernel.Width)
        * Matrix.ElementBytes;

    private long LeftBytes => FieldBlocking.Aligned((long)mostDepth * Math.Min(modes, MostRows) * Matrix.ElementBytes);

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
        var product = new DenseProduct { Coefficient = coefficient, TargetStride = target.Stride };
        var pieces = Math.Max(1, Block.Covering(depth, Math.Max(1, mostDepth)));
        for (int piece = 0, k = 0; piece < pieces; piece++, k += product.Depth)
        {
            (product.Depth, product.Overwrites) = (Block.Covering(depth - k, pieces - piece), overwrites && piece == 0);
            var blocks = Block.Covering(Panels(columns.Count), ElementsInL2 / kernel.Width / (product.Depth + 1));
            var width = Block.Covering(Panels(columns.Count), blocks) * kernel.Width;
            for (var row = 0; row < rows.Length; row += MostRows)
            {
                product.TargetRows = rows.AsSpan(row, Math.Min(MostRows, rows.Length - row));
                TakeLeft(ref product, left, row, inner, k, (Complex*)scratch);
                for (var column = 0; column < columns.Count; column += width)
                {
                    var block = new Block(columns.Start + column, Math.Min(width, columns.Count - column));
                    product.Columns = block.Count;
                    product.Target = target.Row(0) + block.Start;
                    TakeRight(ref product, right, k, outer, block, (Complex*)(scratch + LeftBytes));
                    kernel.Run(product);
                }
            }
        }
    }

    private int Panels(int columns) => Block.Covering(columns, kernel.Width);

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
                Prefetch.Line((nint)(from + left.Stride + place));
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

        // A spare row in each panel keeps them off one another's sets of the cache.
        product.Right = panels;
        (product.RightStride, product.PanelStride) = (width, (depth + 1) * width);
        for (var row = 0; row < depth; row++)
        {
            var from = right.Row(k + row);
            var ahead = Math.Min(RowsAhead, depth - 1 - row) * (nint)right.Stride;
            for (var column = 0; column < places.Length; column += width)
            {
                // Columns past the end repeat the last one; their results are never used.
                var to = (Vector128<double>*)(panels + column * (depth + 1) + row * width);
                Prefetch.Range((nint)(from + ahead + places[column]), width * sizeof(Complex));
                for (var lane = 0; lane < width; lane++)
                {
                    to[lane] = *(Vector128<double>*)(from + places[Math.Min(column + lane, places.Length - 1)]);
                }
            }
        }
    }
}
