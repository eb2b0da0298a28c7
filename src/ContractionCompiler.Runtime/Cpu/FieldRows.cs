using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Puts one row tile of every field together from the totals of a pass.</summary>
internal sealed unsafe class FieldRows(KernelStage stage, FieldPass pass, int rowTile, nint scratch)
{
    private readonly SliceModes modes = pass.Modes;
    private readonly Block rows = pass.Modes.TileRows(rowTile);
    private readonly int width = pass.Blocking.Tile.Columns;
    private readonly int columns = pass.Blocking.Columns;
    private readonly double* tile = (double*)scratch;
    private readonly Complex* fields = (Complex*)(scratch + pass.Blocking.TotalTileBytes);

    /// <summary>A tile to sum in, and one tile's rows of every field.</summary>
    public static long ScratchBytes(FieldBlocking blocking) =>
        blocking.TotalTileBytes + (long)blocking.FieldCount * ITile.Rows * blocking.Columns * sizeof(Complex);

    public void WriteTo(IFieldTarget target)
    {
        var mirroredColumns = pass.MirroredTiles(rowTile) * width;
        var sources = pass.Transposed(new Block(rowTile, 1));
        for (var sourceRow = 0; sourceRow * ITile.Rows < mirroredColumns; sourceRow++)
        {
            for (var sourceColumn = sources.Start; sourceColumn < sources.End; sourceColumn++)
            {
                FillFromMirror(sourceRow, sourceColumn, mirroredColumns);
            }
        }

        for (var column = pass.MirroredTiles(rowTile); column < pass.Blocking.ColumnTiles; column++)
        {
            Fill(column);
        }

        for (int row = rows.Start, count; row < rows.End; row += count)
        {
            count = RowsStoredTogether(row);
            for (var n = 0; n < stage.Fields.Length; n++)
            {
                var values = new ReadOnlySpan<Complex>(Row(n, row), count * columns);
                target.Write(stage.Fields[n].Field, modes.Time, modes.StoredRows[row], values);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex* Row(int field, int row) => fields + ((nint)field * ITile.Rows + row - rows.Start) * columns;

    private int RowsStoredTogether(int first)
    {
        var count = 1;
        while (first + count < rows.End && modes.StoredRows[first + count] == modes.StoredRows[first] + count)
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int columnTile)
    {
        var places = modes.ColumnModes.AsSpan(columnTile * width, Math.Min(width, columns - columnTile * width));
        var index = pass.IndexOf(rowTile, columnTile);
        for (var n = 0; n < stage.Fields.Length; n++)
        {
            stage.Totals.Fetch(index + 1, n, stage.Fields.Length);
            stage.Totals.Combine(stage.Fields[n].Direct, index, new Block(0, width), tile);
            for (var row = 0; row < rows.Count; row++)
            {
                var from = tile + 2 * width * row;
                var to = Row(n, rows.Start + row);
                for (var lane = 0; lane < places.Length; lane++)
                {
                    to[places[lane]] = new Complex(from[lane], from[width + lane]);
                }
            }
        }
    }

    // M_ij = c_j (M'_ji / c_i)*, where the source tile holds M'_ji.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFromMirror(int sourceRow, int sourceColumn, int mirroredColumns)
    {
        var js = new Block(sourceRow, 1).Expand(ITile.Rows, mirroredColumns);
        var firstI = Math.Max(rows.Start, sourceColumn * width);
        var lanes = new Block(firstI % width, Math.Min(rows.End, (sourceColumn + 1) * width) - firstI);
        Span<Complex> ratios = stackalloc Complex[js.Count * lanes.Count];
        for (var k = 0; k < ratios.Length; k++)
        {
            var (i, j) = Math.DivRem(k, js.Count);
            ratios[k] = modes.Factors[js.Start + j] / Complex.Conjugate(modes.Factors[firstI + i]);
        }

        var places = modes.ColumnModes.AsSpan(js.Start, js.Count);
        var (index, below) = (pass.IndexOf(sourceRow, sourceColumn), pass.IndexOf(sourceRow + 1, sourceColumn));
        for (var n = 0; n < stage.Fields.Length; n++)
        {
            stage.Totals.Fetch(below, n, stage.Fields.Length);
            stage.Totals.Combine(stage.Fields[n].Adjoint, index, lanes, tile);
            for (var i = 0; i < lanes.Count; i++)
            {
                var from = tile + lanes.Start + i;
                var to = Row(n, firstI + i);
                for (var j = 0; j < places.Length; j++, from += 2 * width)
                {
                    to[places[j]] = ratios[i * places.Length + j] * new Complex(from[0], -from[width]);
                }
            }
        }
    }
}
