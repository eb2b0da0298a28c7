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
    /// <summary>The site values of a tile that wait in L1 for the transform along x.</summary>
    public static readonly int SitesPerRun = Tune("RUN", 8);

    /// <summary>The most sites that are read of one vector at once.</summary>
    public static readonly int SitesPerRead = Tune("READ", 576);

    // A task's rows of W, over one block of lines, stay in L2 while V streams past.
    private static readonly int SitesPerLineBlock = Tune("LB", 192);
    private static readonly int RowTilesInL2 = Tune("RT", 6);
    private static readonly int MostColumnTiles = Tune("CT", 8);
    private static readonly long ChunkBytes = Tune("CH", 8) << 20;
    private const int TasksPerThread = 8;

    public static int Tune(string name, int value) => int.TryParse(Environment.GetEnvironmentVariable(name), out var v) ? v : value;

    public FieldBlocking(Job job, FieldKernel kernel, SimdTarget simd, int rowsPerPass)
    {
        (Kernel, Simd, Lattice) = (kernel, simd, job.Lattice);
        Columns = job.Propagators[kernel.V].Modes;
        ColumnTiles = Block.Covering(Columns, simd.Columns);
        RowTiles = Math.Max(1, Block.Covering(Math.Min(rowsPerPass, job.Propagators[kernel.W].MostRows), ITile.Rows));
        LineBlocks = Block.Split(Lattice.Y, Math.Max(1, SitesPerLineBlock / Lattice.X));
        Runs = Block.Split(Lattice.X, SitesPerRun);

        var planeBytes = PackedBytes(RowTiles * ITile.Rows + ColumnTiles * simd.Columns, PlaneSites);
        Chunks = Block.Split(Lattice.Z, (int)Math.Max(1, ChunkBytes / planeBytes));
        ChunkSites = Chunks[0].Count * PlaneSites;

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

    /// <summary>The runs of sites of a line.</summary>
    public Block[] Runs { get; }

    /// <summary>The blocks of lines of a plane.</summary>
    public Block[] LineBlocks { get; }

    /// <summary>The planes of a slice that are packed at once.</summary>
    public Block[] Chunks { get; }

    public int ChunkSites { get; }

    public int RowTilesPerTask { get; }

    public int ColumnTilesPerTask { get; }

    public int PlaneSites => Lattice.X * Lattice.Y;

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
