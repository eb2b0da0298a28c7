using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The block sizes of one kernel on one job, and the buffers that follow from them. Those that set the order of a sum
/// depend on the lattice alone, so results do not depend on the threads or the memory.
/// </summary>
internal sealed class FieldBlocking
{
    // The site values that wait in L1 for the transform along x: fewer of them if the tile is large.
    private const int LargeTileBytes = 1536;
    private const int PairsPerLargeRun = 4;
    private const int PairsPerSmallRun = 12;

    // A task's rows of W, over a block of lines, stay in L2 while V streams past. In double precision, 96 sites.
    private const int BytesPerLineBlock = 96 * sizeof(double);
    private const int RowTilesInL2 = 15;
    private const int MostColumnTiles = 16;

    // Strips are packed half as large again, so there V stays in L2, and more rows stream past it from L3.
    private const int BytesPerLineBlockInStrips = 144 * sizeof(double);
    private const int RowTilesInL3 = 21;

    private const int TasksPerThread = 8;
    private const int SitesPerRead = 576;
    private const long ChunkBytes = 8 << 20;

    public FieldBlocking(FieldJob job, FieldKernel kernel, int rowsPerPass)
    {
        (Kernel, Lattice) = (kernel, job.Lattice);
        Tile = TileShape.For(kernel, job.Options.VectorBits, job.Options.Precision);
        Columns = job.Propagators[kernel.V].Modes;
        ColumnTiles = Block.Covering(Columns, Tile.Columns);
        var allRowTiles = Math.Max(1, Block.Covering(job.Propagators[kernel.W].MostRows, ITile.Rows));
        RowTiles = Block.Covering(Math.Clamp(rowsPerPass, 1, allRowTiles * ITile.Rows), ITile.Rows);

        // A pass in a Hermitian block trades columns for earlier rows, and is the larger only by parts of tiles.
        var earlierTiles = kernel.W == kernel.V ? allRowTiles - RowTiles : 0;
        MostTiles = RowTiles * ColumnTiles + Math.Min(earlierTiles * ColumnTiles, 2 * allRowTiles);
        MostVectors = RowTiles * ITile.Rows + ColumnTiles * Tile.Columns
            + Math.Min(earlierTiles * ITile.Rows, Tile.Columns);

        var lineBlockBytes = Tile.InStrips ? BytesPerLineBlockInStrips : BytesPerLineBlock;
        LineBlocks = Block.Split(Lattice.Y, Math.Max(1, lineBlockBytes / Tile.ScalarBytes / LineSites));
        Runs = Block.Split(LineSites / 2, Tile.TileBytes < LargeTileBytes ? PairsPerSmallRun : PairsPerLargeRun);

        var planeBytes = PackedBytes(MostVectors, PlaneSites);
        Chunks = Block.Split(Lattice.Z, (int)Math.Max(1, ChunkBytes / planeBytes));
        ChunkSites = Chunks[0].Count * PlaneSites;
        LinesPerRead = Math.Clamp(SitesPerRead / Lattice.X, 1, Chunks[0].Count * Lattice.Y);

        RowTilesPerTask = Math.Min(RowTiles, Tile.InStrips ? RowTilesInL3 : RowTilesInL2);
        var tasksPerColumnBlock = kernel.Sums.Count * Block.Covering(RowTiles, RowTilesPerTask);
        var columnBlocks = Block.Covering(TasksPerThread * job.Options.Threads, tasksPerColumnBlock);
        ColumnTilesPerTask = Math.Min(Block.Covering(ColumnTiles, columnBlocks), MostColumnTiles);
        FieldCount = job.FieldsOf(kernel).Count;
    }

    public FieldKernel Kernel { get; }

    public TileShape Tile { get; }

    public Lattice Lattice { get; }

    public int Columns { get; }

    public int ColumnTiles { get; }

    /// <summary>The most row tiles in one pass over V.</summary>
    public int RowTiles { get; }

    /// <summary>The most tiles that a pass sums.</summary>
    public int MostTiles { get; }

    /// <summary>The most V and W together that a pass packs.</summary>
    public int MostVectors { get; }

    public int FieldCount { get; }

    /// <summary>The runs of pairs of sites of a line.</summary>
    public Block[] Runs { get; }

    /// <summary>The blocks of lines of a plane.</summary>
    public Block[] LineBlocks { get; }

    /// <summary>The planes of a slice that are packed at once.</summary>
    public Block[] Chunks { get; }

    public int ChunkSites { get; }

    public int RowTilesPerTask { get; }

    public int ColumnTilesPerTask { get; }

    public int LinesPerRead { get; }

    /// <summary>The packed sites of a line, in pairs: the middle of an odd line is paired with zeros.</summary>
    public int LineSites => Lattice.X + Lattice.X % 2;

    /// <summary>The x that lines are folded about, and that their waves are measured from.</summary>
    public double MiddleOfLine => (Lattice.X - 1) / 2.0;

    public int PlaneSites => LineSites * Lattice.Y;

    /// <summary>The size of a tile in double precision, as the totals are.</summary>
    public int TotalTileBytes => 2 * ITile.Rows * Tile.Columns * sizeof(double);

    public long PackBytes => PackedBytes(MostVectors, ChunkSites);

    public long TotalsBytes => (long)MostTiles * Kernel.Sums.Sum(sum => sum.Harmonics.Count) * TotalTileBytes;

    public static long Aligned(long bytes) => (bytes + 63) & ~63;

    /// <summary>The size of so many packed vectors on so many sites.</summary>
    public long PackedBytes(int vectors, int sites) =>
        (long)Tile.Parts * IVectorSource.Components * Tile.ScalarBytes * vectors * sites;
}
