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
    // The site values of a tile that wait in L1 for the transform along x.
    private const int PairsPerRun = 4;

    // A task's rows of W, over a block of lines, stay in L2 while V streams past. In double precision, 96 sites.
    private const int BytesPerLineBlock = 96 * sizeof(double);
    private const int RowTilesInL2 = 15;
    private const int MostColumnTiles = 16;

    private const int TasksPerThread = 8;
    private const int SitesPerRead = 576;
    private const long ChunkBytes = 8 << 20;

    public FieldBlocking(Job job, FieldKernel kernel, SimdTarget simd, int rowsPerPass)
    {
        (Kernel, Simd, Lattice) = (kernel, simd, job.Lattice);
        Columns = job.Propagators[kernel.V].Modes;
        ColumnTiles = Block.Covering(Columns, simd.Columns);
        RowTiles = Math.Max(1, Block.Covering(Math.Min(rowsPerPass, job.Propagators[kernel.W].MostRows), ITile.Rows));
        LineBlocks = Block.Split(Lattice.Y, Math.Max(1, BytesPerLineBlock / simd.ScalarBytes / LineSites));
        Runs = Block.Split(LineSites / 2, PairsPerRun);

        var planeBytes = PackedBytes(RowTiles * ITile.Rows + ColumnTiles * simd.Columns, PlaneSites);
        Chunks = Block.Split(Lattice.Z, (int)Math.Max(1, ChunkBytes / planeBytes));
        ChunkSites = Chunks[0].Count * PlaneSites;
        LinesPerRead = Math.Clamp(SitesPerRead / Lattice.X, 1, Chunks[0].Count * Lattice.Y);

        RowTilesPerTask = Math.Min(RowTiles, RowTilesInL2);
        var tasksPerColumnBlock = kernel.Sums.Count * Block.Covering(RowTiles, RowTilesPerTask);
        var columnBlocks = Block.Covering(TasksPerThread * job.Options.Threads, tasksPerColumnBlock);
        ColumnTilesPerTask = Math.Min(Block.Covering(ColumnTiles, columnBlocks), MostColumnTiles);
        FieldCount = job.FieldsOf(kernel).Count;
    }

    public FieldKernel Kernel { get; }

    public SimdTarget Simd { get; }

    public Lattice Lattice { get; }

    public int Columns { get; }

    public int ColumnTiles { get; }

    /// <summary>The most row tiles in one pass over V.</summary>
    public int RowTiles { get; }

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
    public int TotalTileBytes => 2 * ITile.Rows * Simd.Columns * sizeof(double);

    public long PackBytes => Aligned(PackedBytes(RowTiles * ITile.Rows, ChunkSites))
        + PackedBytes(ColumnTiles * Simd.Columns, ChunkSites);

    public long TotalsBytes =>
        (long)RowTiles * ColumnTiles * Kernel.Sums.Sum(sum => sum.Harmonics.Count) * TotalTileBytes;

    public static long Aligned(long bytes) => (bytes + 63) & ~63;

    /// <summary>The size of so many packed vectors on so many sites.</summary>
    public long PackedBytes(int vectors, int sites) =>
        2L * IVectorSource.Components * Simd.ScalarBytes * vectors * sites;

    public SumTask[] Tasks(int rowTiles) => [..
        from columns in Block.Split(ColumnTiles, ColumnTilesPerTask)
        from sum in Enumerable.Range(0, Kernel.Sums.Count)
        from rows in Block.Split(rowTiles, RowTilesPerTask)
        select new SumTask(sum, rows, columns)];
}
