using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Streams the vectors through a device, reading each chunk while the device sums the one before.</summary>
internal sealed class GpuFieldBuilder
{
    private readonly FieldJob job;
    private readonly IDevice device;
    private readonly SheetBlocking[] blockings;
    private readonly FieldBytes sizes;

    public GpuFieldBuilder(
        FieldJob job, IDevice device, DeviceLimits limits, Func<FieldKernel, GpuFieldKernels> code, int rowsPerPass)
    {
        (this.job, this.device) = (job, device);
        blockings =
            [.. job.Kernels.Select(kernel => new SheetBlocking(job, kernel, code(kernel), limits, rowsPerPass))];
        sizes = blockings.Select(blocking => blocking.Bytes).Aggregate(FieldBytes.Max);
    }

    public long Bytes => sizes.All + LiveBytes + blockings.Sum(blocking => FieldTables.Bytes(job, blocking));

    private long LiveBytes => sizeof(int) * blockings.Max(blocking => blocking.RowsPerPass);

    public void Build(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target)
    {
        using var memory = new BufferScope(device);
        using var host = new NativeBuffer(Math.Max(sizes.Host, sizes.Field));
        var run = new Run(this, memory, host, vectors, target);
        var tables = Array.ConvertAll(blockings, blocking => new FieldTables(job, blocking, memory));
        for (var time = 0; time < job.TimeExtent; time++)
        {
            foreach (var (blocking, own) in blockings.Zip(tables).Where(each => job.Builds(each.First.Kernel, time)))
            {
                var live = job.Propagators[blocking.Kernel.W].Rows(time);
                foreach (var rows in Block.Split(live.Count, blocking.RowsPerPass))
                {
                    run.Pass(blocking, own, time, rows);
                }
            }

            target.EndSlice(time);
        }

        device.Finish();
    }

    /// <summary>The buffers, and the steps that go from one to the next.</summary>
    private sealed class Run(
        GpuFieldBuilder builder,
        BufferScope memory,
        NativeBuffer host,
        IReadOnlyDictionary<string, IVectorSource> sources,
        IFieldTarget target)
    {
        private readonly FieldJob job = builder.job;
        private readonly IDevice device = builder.device;
        private readonly IDeviceBuffer vectors = memory.Allocate(builder.sizes.Vectors);
        private readonly IDeviceBuffer w = memory.Allocate(builder.sizes.W);
        private readonly IDeviceBuffer v = memory.Allocate(builder.sizes.V);
        private readonly IDeviceBuffer live = memory.Allocate(builder.LiveBytes);
        private readonly IDeviceBuffer sheets = memory.Allocate(builder.sizes.Sheets);
        private readonly IDeviceBuffer totals = memory.Allocate(builder.sizes.Totals);

        /// <summary>Builds some rows of every field of one kernel on one slice.</summary>
        public void Pass(SheetBlocking blocking, FieldTables tables, int time, Block rows)
        {
            var liveModes = job.Propagators[blocking.Kernel.W];
            var modes = liveModes.Rows(time).Modes[rows.Start..rows.End];
            foreach (var chunk in blocking.Chunks(rows.Count))
            {
                Read(blocking, chunk, time, modes);
                if (chunk.FirstSheet == 0)
                {
                    live.Write<int>(0, [.. modes.Select(mode => tables.LiveInBasis[liveModes.Components(mode, time)])]);
                }

                Pack(blocking, w, new() { Modes = chunk.Rows, Sites = chunk.Sites, Conjugates = 1 }, firstRead: 0);
                Pack(blocking, v, new() { Modes = chunk.Columns, Sites = chunk.Sites }, firstRead: chunk.Rows);
                Sum(blocking, tables, chunk);
            }

            Combine(tables, time, rows);
        }

        private void Read(SheetBlocking blocking, ChunkShape chunk, int time, int[] modes)
        {
            var (kernel, length) = (blocking.Kernel, chunk.Sites * IVectorSource.Components);
            WorkQueue.Run(chunk.Rows + chunk.Columns, job.Options, (n, _) =>
            {
                var (name, kind, mode) = n < chunk.Rows
                    ? (kernel.W, VectorKind.W, modes[n])
                    : (kernel.V, VectorKind.V, n - chunk.Rows);
                sources[name].Read(kind, mode, time, chunk.FirstSite, host.Span<Complex>((long)n * length, length));
            });
        }

        private void Pack(SheetBlocking blocking, IDeviceBuffer panel, PackShape shape, long firstRead)
        {
            var length = shape.Sites * IVectorSource.Components;
            vectors.Write<Complex>(0, host.Span<Complex>(firstRead * length, shape.Modes * length));
            var groups = new Groups(
                Block.Covering(shape.Sites, PackShape.SitesPerGroup), Block.Covering(shape.Modes, Threads.Side));
            device.Launch(blocking.Code.Pack, groups, [panel, vectors], shape);
        }

        private void Sum(SheetBlocking blocking, FieldTables tables, ChunkShape chunk)
        {
            foreach (var kernel in blocking.Code.Sheets)
            {
                var groups = kernel.Covering(chunk.Rows, chunk.Columns, chunk.Sheets);
                device.Launch(kernel.Code, groups, [sheets, w, v, live, tables.WaveDrops], chunk);
            }

            var elements = new Groups(blocking.Harmonics, Groups.Covering(chunk.Rows * chunk.Columns));
            device.Launch(StreamKernels.AlongZ, elements, [totals, sheets, tables.Sources, tables.WavesAlongZ], chunk);
        }

        // A field that is not to stay on the device leaves through the buffer of the sheets, which is free by now.
        private void Combine(FieldTables tables, int time, Block rows)
        {
            foreach (var (field, ingredients) in tables.Recipes)
            {
                var matrix = target.Resident(field, time) as DeviceMatrix;
                var (start, elements) = (matrix?.Start(rows.Start) ?? 0, rows.Count * job.Columns(field));
                var shape = new CombineShape(ingredients.Start, ingredients.Count, start, elements);
                IDeviceBuffer[] buffers = [matrix?.Page ?? sheets, totals, tables.Ingredients];
                device.Launch(StreamKernels.Combine, new Groups(Groups.Covering(elements)), buffers, shape);
                if (matrix is null)
                {
                    var values = host.Span<Complex>(0, elements);
                    sheets.Read(0, values);
                    target.Write(field, time, rows.Start, values);
                }
            }
        }
    }
}
