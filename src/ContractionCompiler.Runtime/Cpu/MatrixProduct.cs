using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>target += coefficient × left right, summed over the right factor's live rows only.</summary>
internal sealed unsafe class MatrixProduct(SimdTarget simd, int modes)
{
    private const int Depth = 256;
    private const int RowsInL2 = 16 * ITile.Rows;

    /// <summary>The most columns that one call takes.</summary>
    public const int MostColumns = 576;

    public long ScratchBytes => simd.TileBytes + LeftBytes + (long)Math.Min(modes, Depth)
        * Block.Covering(Math.Min(modes, MostColumns), simd.Columns) * simd.Columns * Matrix.ElementBytes;

    private long LeftBytes => FieldBlocking.Aligned(
        (long)Math.Min(modes, Depth) * Math.Min(modes + ITile.Rows, RowsInL2) * Matrix.ElementBytes);

    public void Add(
        HostMatrix target, Complex coefficient, HostMatrix left, HostMatrix right, Block columns, nint scratch)
    {
        var (tile, leftPanels) = (scratch, scratch + simd.TileBytes);
        var rightPanels = leftPanels + (nint)LeftBytes;
        var width = simd.Columns;
        foreach (var inner in Block.Split(right.Rows.Count, Depth))
        {
            PackRight(right, inner, columns, (double*)rightPanels);
            foreach (var tiles in Block.Split(Block.Covering(left.Rows.Count, ITile.Rows), RowsInL2 / ITile.Rows))
            {
                var rows = tiles.Expand(ITile.Rows, left.Rows.Count);
                var innerModes = right.Rows.Modes.AsSpan(inner.Start, inner.Count);
                PackLeft(left, coefficient, rows, innerModes, (double*)leftPanels);
                for (var column = 0; column < columns.Count; column += width)
                {
                    var tileColumns = new Block(columns.Start + column, Math.Min(width, columns.Count - column));
                    for (var row = 0; row < rows.Count; row += ITile.Rows)
                    {
                        var tileModes = left.Rows.Modes.AsSpan(
                            rows.Start + row, Math.Min(ITile.Rows, rows.Count - row));
                        PrefetchTile(target, tileModes, tileColumns);
                        simd.Multiply(
                            leftPanels + row * inner.Count * Matrix.ElementBytes,
                            rightPanels + column * inner.Count * Matrix.ElementBytes,
                            inner.Count,
                            tile);
                        AddTile(target, tileModes, tileColumns, (double*)tile);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PrefetchTile(HostMatrix target, ReadOnlySpan<int> rowModes, Block columns)
    {
        foreach (var mode in rowModes)
        {
            Prefetch.Range(
                (nint)(target.Row(target.Rows.RowOf(mode)) + columns.Start), columns.Count * Matrix.ElementBytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackLeft(
        HostMatrix left, Complex coefficient, Block rows, ReadOnlySpan<int> inner, double* panels)
    {
        for (var row = 0; row < Block.Covering(rows.Count, ITile.Rows) * ITile.Rows; row++)
        {
            // Rows past the end repeat the last one; their results are never used.
            var from = left.Row(rows.Start + Math.Min(row, rows.Count - 1));
            var to = panels + 2 * (row - row % ITile.Rows) * inner.Length + row % ITile.Rows;
            foreach (var mode in inner)
            {
                var value = coefficient * from[mode];
                to[0] = value.Real;
                to[ITile.Rows] = value.Imaginary;
                to += 2 * ITile.Rows;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackRight(HostMatrix right, Block inner, Block columns, double* panels)
    {
        var width = simd.Columns;
        for (var k = 0; k < inner.Count; k++)
        {
            var from = right.Row(inner.Start + k) + columns.Start;
            for (var column = 0; column < columns.Count; column += width)
            {
                var to = panels + 2 * (column * inner.Count + k * width);
                SplitComplex.Split(from + column, Math.Min(width, columns.Count - column), to, width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTile(HostMatrix target, ReadOnlySpan<int> rowModes, Block columns, double* tile)
    {
        var width = simd.Columns;
        foreach (var mode in rowModes)
        {
            SplitComplex.AddTo(target.Row(target.Rows.RowOf(mode)) + columns.Start, columns.Count, tile, width);
            tile += 2 * width;
        }
    }
}
