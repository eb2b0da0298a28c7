using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>The memory that it takes to get the fields.</summary>
/// <param name="MostRows">The rows of the tallest.</param>
/// <param name="Bytes">The memory, given how many rows are built in one pass over V.</param>
internal sealed record BuildMemory(int MostRows, Func<int, long> Bytes)
{
    public long Least => Bytes(ITile.Rows);

    /// <summary>The most rows for one pass, and at least one tile's.</summary>
    public int RowsThatFit(long room)
    {
        var all = Block.Covering(MostRows, ITile.Rows);
        var (fits, tooMany) = (Bytes(all * ITile.Rows) <= room ? all : 1, all + 1);
        while (tooMany - fits > 1)
        {
            var tiles = (fits + tooMany) / 2;
            (fits, tooMany) = Bytes(tiles * ITile.Rows) <= room ? (tiles, tooMany) : (fits, tiles);
        }

        return fits * ITile.Rows;
    }
}
