using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Drives one spin sum's kernels through the caches, for a block of tiles. A tile's site values go from registers to
/// L1 and are summed into lines, blocks of lines into a plane, and planes into the totals.
/// </summary>
internal sealed unsafe class SiteSummer
{
    private readonly KernelStage stage;
    private readonly PackedChunk chunk;
    private readonly SumTask task;
    private readonly int[] liveOfTile;
    private readonly FieldBlocking blocking;
    private readonly SpinSum sum;
    private readonly SumKernels code;
    private readonly Block[] runs;
    private readonly Scratch scratch;
    private readonly PrefetchQueue ahead = new();
    private readonly int tileBytes;
    private readonly int tileRows;
    private readonly int totalTileBytes;
    private readonly nint wSiteBytes;
    private readonly nint vSiteBytes;

    public SiteSummer(KernelStage stage, PackedChunk chunk, SumTask task, int[] liveOfTile, nint memory)
    {
        this.liveOfTile = liveOfTile;
        (this.stage, this.chunk, this.task, blocking) = (stage, chunk, task, chunk.Blocking);
        (sum, code) = (blocking.Kernel.Sums[task.Sum], stage.Code[task.Sum]);
        runs = code.AlongX is null ? [new Block(0, blocking.LineSites / 2)] : blocking.Runs;
        scratch = new Scratch(blocking, sum, memory);
        (tileBytes, totalTileBytes) = (blocking.Tile.TileBytes, blocking.TotalTileBytes);
        tileRows = tileBytes / blocking.Tile.RowBytes;
        (wSiteBytes, vSiteBytes) = (chunk.WSpinStride / blocking.ChunkSites, chunk.VSpinStride / blocking.ChunkSites);
    }

    public static long ScratchBytes(FieldBlocking blocking) =>
        blocking.Kernel.Sums.Max(sum => new Scratch(blocking, sum, 0).End);

    /// <summary>Adds the chunk's planes to the totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        for (var z = chunk.Planes.Start; z < chunk.Planes.End; z++)
        {
            foreach (var lines in blocking.LineBlocks)
            {
                var plane = scratch.Planes;
                for (var column = 0; column < task.Tiles.Length; column++)
                {
                    for (var row = 0; row < task.Tiles[column].Rows.Length; row++)
                    {
                        SumTile(row, column, z, lines, plane);
                        plane += sum.PlaneHarmonics * tileBytes;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumTile(int row, int column, int z, Block lines, nint plane)
    {
        var (rowTile, columnTile) = (task.Tiles[column].Rows[row], task.Tiles[column].Column);
        var live = liveOfTile[rowTile];
        var total = stage.Totals.Address(task.Sum, chunk.Pass.IndexOf(rowTile, columnTile));
        var totalBytes = sum.Harmonics.Count * totalTileBytes;
        if (((live | live >> SiteRun.BitsPerStrip) & sum.WComponents) == 0)
        {
            NativeMemory.Clear((void*)total, z == 0 && lines.Start == 0 ? (nuint)totalBytes : 0);
            return;
        }

        var endsPlane = lines.End == blocking.Lattice.Y;
        var firstSite = (z - chunk.Planes.Start) * blocking.PlaneSites + lines.Start * blocking.LineSites;
        ahead.Clear();
        ahead.Add(plane, sum.PlaneHarmonics * tileBytes);
        QueueNextV(row, column, firstSite, lines.Count * blocking.LineSites);
        if (endsPlane)
        {
            ahead.Add(total, totalBytes);
        }

        SumLines(lines.Count, new SiteRun
        {
            WAt = chunk.W(rowTile) + firstSite * wSiteBytes,
            VAt = chunk.V(columnTile) + firstSite * vSiteBytes,
            WSpinStride = chunk.WSpinStride,
            VSpinStride = chunk.VSpinStride,
            LiveComponents = live,
            AheadStep = ahead.Step(lines.Count * blocking.LineSites * SiteRun.PrefetchesPerSite),
        });
        code.AlongY(stage.Y.Pass(lines, scratch.Lines, sum.LineHarmonics * tileBytes, plane, tileBytes, tileRows));
        if (endsPlane)
        {
            AddPlane(z, plane, total);
        }
    }

    // Each row tile fetches its share of the panel of V that comes next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void QueueNextV(int row, int column, int firstSite, int sites)
    {
        var next = column + 1 < task.Tiles.Length
            ? chunk.V(task.Tiles[column + 1].Column) + firstSite * vSiteBytes
            : chunk.V(task.Tiles[0].Column) + (firstSite + sites) * vSiteBytes;
        var share = sites * vSiteBytes / task.Tiles[column].Rows.Length;
        foreach (var spin in sum.VSpins)
        {
            ahead.Add(next + spin * chunk.VSpinStride + row * share, share);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumLines(int lines, SiteRun run)
    {
        for (var line = scratch.Lines; lines-- > 0; line += sum.LineHarmonics * tileBytes)
        {
            foreach (var pairs in runs)
            {
                run.Sites = 2 * pairs.Count;
                run.Results = code.AlongX is null ? line : scratch.Sites;
                run.Ahead = ahead.Take(run.Sites * SiteRun.PrefetchesPerSite * run.AheadStep, otherwise: run.VAt);
                code.AtSites(run);
                code.AlongX?.Invoke(stage.X.Pass(pairs, scratch.Sites, 2 * tileBytes, line, tileBytes, tileRows));
                run.WAt += run.Sites * wSiteBytes;
                run.VAt += run.Sites * vSiteBytes;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlane(int z, nint plane, nint total)
    {
        var widening = totalTileBytes / tileBytes;
        if (widening > 1)
        {
            var count = sum.PlaneHarmonics * tileBytes / sizeof(float);
            TensorPrimitives.ConvertTruncating(
                new ReadOnlySpan<float>((void*)plane, count), new Span<double>((void*)scratch.Widened, count));
            plane = scratch.Widened;
        }

        code.AlongZ(stage.Z.Pass(new Block(z, 1), plane, 0, total, totalTileBytes, widening * tileRows));
    }

    private readonly struct Scratch
    {
        public Scratch(FieldBlocking blocking, SpinSum sum, nint memory)
        {
            nint tile = blocking.Tile.TileBytes;
            Sites = memory;
            Lines = Sites + 2 * blocking.Runs[0].Count * tile;
            Widened = Lines + blocking.LineBlocks[0].Count * sum.LineHarmonics * tile;
            Planes = Widened + sum.PlaneHarmonics * blocking.TotalTileBytes;
            End = Planes + blocking.RowTilesPerTask * blocking.ColumnTilesPerTask * sum.PlaneHarmonics * tile;
        }

        public nint Sites { get; }

        public nint Lines { get; }

        public nint Widened { get; }

        public nint Planes { get; }

        public nint End { get; }
    }
}
