using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Streams the vectors through the kernels, a few planes at a time, reading the next while these are summed.
/// </summary>
internal sealed class CpuFieldBuilder
{
    private readonly FieldJob job;
    private readonly FieldBlocking[] blockings;
    private readonly long packBytes;
    private readonly long totalsBytes;
    private readonly long workerBytes;
    private readonly int packBuffers;

    public CpuFieldBuilder(FieldJob job, int rowsPerPass)
    {
        this.job = job;
        blockings = [.. job.Kernels.Select(kernel => new FieldBlocking(job, kernel, rowsPerPass))];
        packBuffers = job.Options.ReadAhead ? 2 : 1;
        packBytes = Most(blocking => blocking.PackBytes);
        totalsBytes = Most(blocking => blocking.TotalsBytes);
        workerBytes = Math.Max(Most(VectorPacker.ScratchBytes),
            Math.Max(Most(SiteSummer.ScratchBytes), Most(FieldRows.ScratchBytes)));
    }

    public long Bytes => packBuffers * packBytes + totalsBytes + (job.Options.Threads + packBuffers - 1) * workerBytes;

    public void Build(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target)
    {
        using var memory = new NativeBuffer(Bytes);
        var totalsAddress = memory.Address + (nint)(packBuffers * packBytes);
        var run = new Run(job, vectors, target, worker => totalsAddress + (nint)(totalsBytes + worker * workerBytes));
        var stages = blockings.ToDictionary(
            blocking => blocking, blocking => new KernelStage(job, blocking, totalsAddress));
        var chunks = new ChunkQueue(
            job, blockings, vectors, turn => memory.Address + (nint)(turn % packBuffers * packBytes));

        WorkQueue? reading = null;
        try
        {
            for (var time = 0; time < job.TimeExtent; time++)
            {
                while (chunks.Take(time) is { } chunk)
                {
                    (reading ?? run.Pack(chunk)).Finish(job.Options.Threads);
                    reading = job.Options.ReadAhead && chunks.Peek(time + 1) is { } next ? run.Pack(next) : null;
                    reading?.Start(worker: job.Options.Threads);
                    run.Sum(chunk, stages[chunk.Blocking]);
                }

                target.EndSlice(time);
            }
        }
        finally
        {
            reading?.Abandon();
        }
    }

    private long Most(Func<FieldBlocking, long> bytes) =>
        FieldBlocking.Aligned(blockings.Select(bytes).DefaultIfEmpty().Max());

    /// <summary>The two steps that each chunk goes through.</summary>
    private sealed class Run(
        FieldJob job, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, Func<int, nint> scratch)
    {
        public WorkQueue Pack(PackedChunk chunk)
        {
            var (kernel, rows, columns) = (chunk.Blocking.Kernel, chunk.Pass.RowTiles, chunk.Pass.ColumnTiles);
            return new WorkQueue(columns.Count + rows.Count, PackTile, job.Options.Cancellation);

            void PackTile(int tile, int worker)
            {
                if (tile < columns.Count)
                {
                    VectorPacker.PackV(chunk, columns.Start + tile, vectors[kernel.V], scratch(worker));
                }
                else
                {
                    VectorPacker.PackW(chunk, rows.Start + tile - columns.Count, vectors[kernel.W], scratch(worker));
                }
            }
        }

        public void Sum(PackedChunk chunk, KernelStage stage)
        {
            var (pass, live) = (chunk.Pass, LiveComponentsOfTiles(chunk, stage));
            WorkQueue.Run(pass.Tasks.Length, job.Options, (n, worker) =>
                new SiteSummer(stage, chunk, pass.Tasks[n], live, scratch(worker)).Run());
            if (chunk.Planes.End == job.Lattice.Z)
            {
                WorkQueue.Run(pass.Written.Count, job.Options, (n, worker) =>
                    new FieldRows(stage, pass, pass.Written.Start + n, scratch(worker)).WriteTo(target));
            }
        }

        private int[] LiveComponentsOfTiles(PackedChunk chunk, KernelStage stage)
        {
            var (liveModes, modes) = (job.Propagators[chunk.Blocking.Kernel.W], chunk.Pass.Modes);
            var live = new int[modes.RowTiles];
            var stripRows = chunk.Blocking.Tile.InStrips ? IStrip.Rows : ITile.Rows;
            for (var row = 0; row < modes.RowModes.Length; row++)
            {
                var components = stage.LiveInBasis[liveModes.Components(modes.RowModes[row], chunk.Time)];
                live[row / ITile.Rows] |= components << row % ITile.Rows / stripRows * SiteRun.BitsPerStrip;
            }

            return live;
        }
    }
}
