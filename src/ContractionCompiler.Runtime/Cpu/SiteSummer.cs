using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Drives the generated kernels through the caches. A tile's site values go from registers to L1, are summed into
/// lines, blocks of lines into a plane, and planes into the totals.
/// </summary>
internal sealed unsafe class SiteSummer
{
    private readonly FieldBlocking blocking;
    private readonly HarmonicTotals totals;
    private readonly IReadOnlyList<SumKernels> kernels;
    private readonly PhaseTable xPhases;
    private readonly PhaseTable yPhases;
    private readonly PhaseTable zPhases;
    private readonly int tileBytes;

    public SiteSummer(FieldBlocking blocking, HarmonicTotals totals)
    {
        (this.blocking, this.totals) = (blocking, totals);
        kernels = blocking.Simd.Kernels(blocking.Kernel);
        tileBytes = blocking.Simd.TileBytes;
        xPhases = new PhaseTable(blocking.Kernel, blocking.Lattice.X, blocking.Simd.ScalarBytes);
        yPhases = new PhaseTable(blocking.Kernel, blocking.Lattice.Y, blocking.Simd.ScalarBytes);
        zPhases = new PhaseTable(blocking.Kernel, blocking.Lattice.Z, sizeof(double));
    }

    public static long ScratchBytes(FieldBlocking blocking) =>
        blocking.Kernel.Sums.Max(sum => new Scratch(blocking, sum, 0).End);

    /// <summary>Adds a chunk's planes to the totals of one spin sum, for some tiles.</summary>
    /// <param name="chunk">The packed vectors.</param>
    /// <param name="task">The sum and the tiles.</param>
    /// <param name="live">The live components of each row tile.</param>
    /// <param name="memory">The worker's scratch memory.</param>
    public void Add(PackedChunk chunk, (int Sum, Block RowTiles, Block ColumnTiles) task, int[] live, nint memory)
    {
        var (sum, code) = (blocking.Kernel.Sums[task.Sum], kernels[task.Sum]);
        var scratch = new Scratch(blocking, sum, memory);
        for (var z = chunk.Planes.Start; z < chunk.Planes.End; z++)
        {
            foreach (var lines in blocking.LineBlocks)
            {
                var plane = scratch.Planes;
                for (var column = task.ColumnTiles.Start; column < task.ColumnTiles.End; column++)
                {
                    for (var row = task.RowTiles.Start; row < task.RowTiles.End; row++, plane += sum.PlaneHarmonics * tileBytes)
                    {
                        var total = new Region(totals.Address(task.Sum, row, column), sum.Harmonics.Count * blocking.TotalTileBytes);
                        if ((live[row] & sum.WComponents) == 0)
                        {
                            total.ClearIf(z == 0 && lines.Start == 0);
                            continue;
                        }

                        var isLast = lines.End == blocking.Lattice.Y;
                        var firstSite = (z - chunk.Planes.Start) * blocking.PlaneSites + lines.Start * blocking.Lattice.X;
                        var run = Sites(chunk, row, column, firstSite, live[row]);
                        SumLines(code, sum, run, lines.Count, scratch, new Region(plane, sum.PlaneHarmonics * tileBytes), isLast ? total : default);
                        code.AlongY(yPhases.Pass(lines, scratch.Lines, sum.LineHarmonics * tileBytes, plane, tileBytes, ITile.Rows));
                        if (isLast)
                        {
                            AddPlane(code, sum, z, plane, total.Start, scratch);
                        }
                    }
                }
            }
        }
    }

    private SiteRun Sites(PackedChunk chunk, int rowTile, int columnTile, int firstSite, int live) => new()
    {
        WAt = chunk.W(rowTile) + (nint)blocking.PackedBytes(ITile.Rows, firstSite) / 4,
        VAt = chunk.V(columnTile) + (nint)blocking.PackedBytes(blocking.Simd.Columns, firstSite) / 4,
        WSpinStride = chunk.WSpinStride,
        VSpinStride = chunk.VSpinStride,
        LiveComponents = live,
    };

    // The sums that these lines will be added to are far away in memory, and are fetched bit by bit meanwhile.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumLines(SumKernels code, SpinSum sum, SiteRun run, int lines, in Scratch scratch, Region plane, Region total)
    {
        var runs = code.AlongX is null ? [new Block(0, blocking.Lattice.X)] : blocking.Runs;
        var (wSite, vSite) = (run.WSpinStride / blocking.ChunkSites, run.VSpinStride / blocking.ChunkSites);
        var (planeStep, totalStep) = (plane.Step(lines * runs.Length), total.Step(lines * runs.Length));
        for (var line = scratch.Lines; lines-- > 0; line += sum.LineHarmonics * tileBytes)
        {
            foreach (var sites in runs)
            {
                plane.PrefetchNext(planeStep);
                total.PrefetchNext(totalStep);
                run.Sites = sites.Count;
                run.Results = code.AlongX is null ? line : scratch.Sites;
                code.AtSites(run);
                code.AlongX?.Invoke(xPhases.Pass(sites, scratch.Sites, tileBytes, line, tileBytes, ITile.Rows));
                run.WAt += sites.Count * wSite;
                run.VAt += sites.Count * vSite;
            }
        }
    }

    private void AddPlane(SumKernels code, SpinSum sum, int z, nint plane, nint total, in Scratch scratch)
    {
        var widening = blocking.TotalTileBytes / tileBytes;
        if (widening > 1)
        {
            var count = sum.PlaneHarmonics * tileBytes / sizeof(float);
            TensorPrimitives.ConvertTruncating(new ReadOnlySpan<float>((void*)plane, count), new Span<double>((void*)scratch.Widened, count));
            plane = scratch.Widened;
        }

        code.AlongZ(zPhases.Pass(new Block(z, 1), plane, 0, total, blocking.TotalTileBytes, widening * ITile.Rows));
    }

    private readonly struct Scratch
    {
        public Scratch(FieldBlocking blocking, SpinSum sum, nint memory)
        {
            nint tile = blocking.Simd.TileBytes;
            Sites = memory;
            Lines = Sites + blocking.Runs[0].Count * tile;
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

    private record struct Region(nint Start, int Bytes)
    {
        public readonly int Step(int steps) => (int)FieldBlocking.Aligned(Bytes / steps);

        public void PrefetchNext(int step)
        {
            Prefetch.Range(Start, step);
            Start += step;
        }

        public readonly void ClearIf(bool condition) => NativeMemory.Clear((void*)Start, condition ? (nuint)Bytes : 0);
    }
}
