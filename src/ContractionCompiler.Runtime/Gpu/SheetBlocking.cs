using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>How one kernel's work on a slice is cut into passes over V, chunks and sheets, to fit a device.</summary>
internal sealed class SheetBlocking
{
    private const int SiteBytes = IVectorSource.Components * Matrix.ElementBytes;

    // A sheet is one running sum, whose rounding error grows with its length.
    private const int MostSitesPerSheet = 1024;

    // Thirty waves of groups on the largest devices, so that the last, half-empty one costs little.
    private const int EnoughGroups = 4000;
    private const long MostChunkBytes = 2L << 30;

    private readonly ChunkShape slice;
    private readonly int panelSiteBytes;

    public SheetBlocking(FieldJob job, FieldKernel kernel, GpuFieldKernels code, DeviceLimits limits, int rowsPerPass)
    {
        var (lattice, columns) = (job.Lattice, job.Propagators[kernel.V].Modes);
        (Kernel, Code, Harmonics) = (kernel, code, kernel.Sums.Sum(sum => sum.Harmonics.Count));
        panelSiteBytes = job.Options.Precision == Precision.Single ? SiteBytes / 2 : SiteBytes;
        var rows = Least(
            Math.Min(rowsPerPass, job.Propagators[kernel.W].MostRows),
            limits.CountInBuffer((long)Harmonics * columns * Matrix.ElementBytes, "one row of every field"),
            Groups.MostLayers * Threads.PerGroup / columns);
        slice = new ChunkShape
        {
            X = lattice.X,
            Y = lattice.Y,
            Z = lattice.Z,
            Rows = rows,
            Columns = columns,
            SheetHarmonics = kernel.Sums.Sum(sum => sum.Harmonics.DistinctBy(wave => (wave.X, wave.Y)).Count()),
            WaveNumbers = kernel.WaveNumbers.Count,
        };

        var room = Math.Min(MostChunkBytes, (limits.Budget - Size(0, 0).All) / 4);
        var lineBytes = (long)lattice.X * SiteBytes * (PackShape.Stride(rows) + PackShape.Stride(columns));
        var mostLines = limits.CountInBuffer(lineBytes, "one line of every vector");
        var longest = Least(MostSitesPerSheet / lattice.X, mostLines, room / Size(1, 0).OfChunk);
        var lines = Block.Split(lattice.Y, longest)[0].Count;
        slice = slice with { LinesPerSheet = lines, SheetsPerPlane = Block.Covering(lattice.Y, lines) };

        var groups = code.Sheets.Select(one => one.Covering(rows, columns, 1)).Min(grid => grid.X * grid.Y * grid.Z);
        var most = Least(
            Math.Min(lattice.Z * slice.SheetsPerPlane, Block.Covering(EnoughGroups, groups)),
            Math.Min(mostLines / lines, limits.LargestBuffer / Size(0, 1).Sheets),
            room / Size(lines, 1).OfChunk);

        // Files are read fastest in whole planes.
        slice = slice with { Sheets = most < slice.SheetsPerPlane ? most : most - most % slice.SheetsPerPlane };
        Bytes = Size(slice.Sheets * lines, slice.Sheets);
    }

    public FieldKernel Kernel { get; }

    public GpuFieldKernels Code { get; }

    /// <summary>The harmonics of all spin sums, on the whole slice.</summary>
    public int Harmonics { get; }

    public int RowsPerPass => slice.Rows;

    public int LinesPerSheet => slice.LinesPerSheet;

    public FieldBytes Bytes { get; }

    /// <summary>The chunks of a pass with so many rows.</summary>
    public IEnumerable<ChunkShape> Chunks(int rows)
    {
        var all = slice.Z * slice.SheetsPerPlane;
        for (var first = 0; first < all; first += slice.Sheets)
        {
            yield return slice.From(first) with { Rows = rows, Sheets = Math.Min(slice.Sheets, all - first) };
        }
    }

    private static int Least(params long[] limits) => (int)Math.Max(1, limits.Min());

    private FieldBytes Size(long lines, long sheets)
    {
        var (sites, field) = (lines * slice.X, (long)slice.Rows * slice.Columns * Matrix.ElementBytes);
        return new FieldBytes(
            Host: sites * SiteBytes * (slice.Rows + slice.Columns),
            Vectors: sites * SiteBytes * Math.Max(slice.Rows, slice.Columns),
            W: sites * panelSiteBytes * PackShape.Stride(slice.Rows),
            V: sites * panelSiteBytes * PackShape.Stride(slice.Columns),
            Sheets: sheets * slice.SheetHarmonics * field,
            Totals: Harmonics * field,
            Field: field);
    }
}
