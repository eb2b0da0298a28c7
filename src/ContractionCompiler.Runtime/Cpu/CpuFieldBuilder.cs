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
    private readonly Job job;
    private readonly FieldBlocking[] blockings;
    private readonly long packBytes;
    private readonly long totalsBytes;
    private readonly long workerBytes;
    private readonly int packBuffers;

    public CpuFieldBuilder(Job job, int rowsPerPass)
    {
        this.job = job;
        var simd = SimdTarget.For(job.Options.VectorBits, job.Options.Precision);
        blockings = [.. job.Program.Kernels.Select(kernel => new FieldBlocking(job, kernel, simd, rowsPerPass))];
        packBuffers = job.Options.ReadAhead ? 2 : 1;
        packBytes = Most(blocking => blocking.PackBytes);
        totalsBytes = Most(blocking => blocking.TotalsBytes);
        workerBytes = Math.Max(Most(VectorPacker.ScratchBytes),
            Math.Max(Most(SiteSummer.ScratchBytes), Most(HarmonicTotals.ScratchBytes)));
    }

    public long Bytes => packBuffers * packBytes + totalsBytes + (job.Options.Threads + packBuffers - 1) * workerBytes;

    public void Build(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target)
    {
        using var memory = new NativeBuffer(Bytes);
        var totalsAddress = memory.Address + (nint)(packBuffers * packBytes);
        var run = new Run(job, vectors, target, worker => totalsAddress + (nint)(totalsBytes + worker * workerBytes));
        var stages = blockings.ToDictionary(
            blocking => blocking, blocking => new KernelStage(job, blocking, totalsAddress));
        var chunks = Chunks(memory.Address).ToList();

        WorkQueue? reading = null;
        try
        {
            for (int time = 0, n = 0; time < job.TimeExtent; time++)
            {
                for (; n < chunks.Count && chunks[n].Time == time; n++)
                {
                    (reading ?? run.Pack(chunks[n])).Finish(job.Options.Threads);
                    reading = job.Options.ReadAhead && n + 1 < chunks.Count ? run.Pack(chunks[n + 1]) : null;
                    reading?.Start(worker: job.Options.Threads);
                    run.Sum(chunks[n], stages[chunks[n].Blocking]);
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

    private IEnumerable<PackedChunk> Chunks(nint buffers)
    {
        var turn = 0;
        return
            from time in Enumerable.Range(0, job.TimeExtent)
            from blocking in blockings
            let rows = job.Propagators[blocking.Kernel.W].Rows(time).Count
            from tiles in Block.Split(Block.Covering(rows, ITile.Rows), blocking.RowTiles)
            let pass = tiles.Expand(ITile.Rows, rows)
            from planes in blocking.Chunks
            select new PackedChunk(blocking, time, pass, planes, buffers + (nint)(turn++ % packBuffers * packBytes));
    }

    /// <summary>The two steps that each chunk goes through.</summary>
    private sealed class Run(
        Job job, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, Func<int, nint> scratch)
    {
        public WorkQueue Pack(PackedChunk chunk)
        {
            var (kernel, columnTiles) = (chunk.Blocking.Kernel, chunk.Blocking.ColumnTiles);
            var live = job.Propagators[kernel.W].Rows(chunk.Time);
            return new WorkQueue(columnTiles + chunk.RowTiles, PackTile, job.Options.Cancellation);

            void PackTile(int tile, int worker)
            {
                if (tile < columnTiles)
                {
                    VectorPacker.PackV(chunk, tile, vectors[kernel.V], scratch(worker));
                }
                else
                {
                    VectorPacker.PackW(chunk, tile - columnTiles, vectors[kernel.W], live, scratch(worker));
                }
            }
        }

        public void Sum(PackedChunk chunk, KernelStage stage)
        {
            var liveModes = job.Propagators[chunk.Blocking.Kernel.W];
            var modes = liveModes.Rows(chunk.Time).Modes;
            int[] live = [.. Enumerable.Range(0, chunk.RowTiles).Select(tile => stage.LiveInBasis[
                chunk.TileRows(tile).Indices()
                    .Aggregate(0, (any, row) => any | liveModes.Components(modes[row], chunk.Time))])];

            var tasks = chunk.Blocking.Tasks(chunk.RowTiles);
            WorkQueue.Run(tasks.Length, job.Options, (n, worker) =>
                new SiteSummer(stage, chunk, tasks[n], scratch(worker)).Run(live));
            if (chunk.Planes.End == job.Lattice.Z)
            {
                WorkQueue.Run(chunk.RowTiles, job.Options, (tile, worker) =>
                    stage.Totals.WriteFields(chunk, tile, target, scratch(worker)));
            }
        }
    }
}
