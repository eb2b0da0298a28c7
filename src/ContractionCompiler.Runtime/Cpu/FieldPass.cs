using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The tiles that are summed in one pass over a slice, to give some whole rows of the fields. A tile below the diagonal
/// of the Hermitian block is never summed: it is the mirror image of tiles above. Where those lie in the rows of an
/// earlier pass they are summed again, so that the bits of a field do not depend on how many passes it takes.
/// </summary>
internal sealed class FieldPass
{
    private readonly Block[] columnsOfRow;
    private readonly int[] firstTotal;

    private FieldPass(FieldBlocking blocking, SliceModes modes, Block written)
    {
        (Blocking, Modes, Written) = (blocking, modes, written);
        RowTiles = written.Start < modes.HermitianTiles ? new Block(0, written.End) : written;
        var firstColumn = Math.Min(MirroredTiles(written.Start), MirroredTiles(written.End - 1));
        ColumnTiles = new Block(firstColumn, blocking.ColumnTiles - firstColumn);
        (columnsOfRow, firstTotal) = (new Block[RowTiles.End], new int[RowTiles.End + 1]);
        for (var row = RowTiles.Start; row < RowTiles.End; row++)
        {
            var direct = new Block(MirroredTiles(row), blocking.ColumnTiles - MirroredTiles(row));
            columnsOfRow[row] = row < written.Start ? Transposed(written) : direct;
            firstTotal[row + 1] = firstTotal[row] + columnsOfRow[row].Count;
        }

        // The buffers are sized before the data are seen, and nothing else checks their bounds.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstTotal[^1], blocking.MostTiles);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            RowTiles.Count * ITile.Rows + ColumnTiles.Count * blocking.Tile.Columns, blocking.MostVectors);
        Tasks = [.. SumTasks()];
    }

    public FieldBlocking Blocking { get; }

    public SliceModes Modes { get; }

    /// <summary>The row tiles that this pass completes.</summary>
    public Block Written { get; }

    /// <summary>The row tiles whose W it needs.</summary>
    public Block RowTiles { get; }

    /// <summary>The column tiles whose V it needs.</summary>
    public Block ColumnTiles { get; }

    /// <summary>Its work, in pieces for the threads.</summary>
    public SumTask[] Tasks { get; }

    /// <summary>The passes of a slice. Of several, none crosses the Hermitian block's edge, to save room.</summary>
    public static IEnumerable<FieldPass> Of(FieldBlocking blocking, SliceModes modes)
    {
        var edge = modes.RowTiles <= blocking.RowTiles ? 0 : modes.HermitianTiles;
        var inside = Split(new Block(0, edge), blocking.RowTiles);
        var outside = Split(new Block(edge, modes.RowTiles - edge), blocking.RowTiles);
        return inside.Concat(outside).Select(tiles => new FieldPass(blocking, modes, tiles));
    }

    /// <summary>How many of the first column tiles of a row tile are mirror images.</summary>
    public int MirroredTiles(int rowTile) =>
        rowTile < Modes.HermitianTiles ? rowTile * ITile.Rows / Blocking.Tile.Columns : 0;

    /// <summary>The column tiles that hold the same modes as some row tiles of the Hermitian block.</summary>
    public Block Transposed(Block rowTiles)
    {
        var rows = rowTiles.Expand(ITile.Rows, Modes.Factors.Length);
        var first = rows.Start / Blocking.Tile.Columns;
        return new Block(first, Block.Covering(rows.End, Blocking.Tile.Columns) - first);
    }

    /// <summary>The place of a tile among those that are summed.</summary>
    public int IndexOf(int rowTile, int columnTile) => firstTotal[rowTile] + columnTile - columnsOfRow[rowTile].Start;

    private IEnumerable<SumTask> SumTasks() =>
        from columns in Split(ColumnTiles, Blocking.ColumnTilesPerTask)
        from rows in Split(RowTiles, Blocking.RowTilesPerTask)
        let tiles = Summed(rows, columns)
        where tiles.Length > 0
        from sum in Enumerable.Range(0, Blocking.Kernel.Sums.Count)
        select new SumTask(sum, tiles);

    private static IEnumerable<Block> Split(Block whole, int largest) =>
        Block.Split(whole.Count, largest).Select(part => part with { Start = whole.Start + part.Start });

    private TileColumn[] Summed(Block rowTiles, Block columnTiles) => [..
        from column in columnTiles.Indices()
        let rows = Array.FindAll(
            rowTiles.Indices(), row => columnsOfRow[row].Start <= column && column < columnsOfRow[row].End)
        where rows.Length > 0
        select new TileColumn(column, rows)];
}
