using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The generated ILGPU kernels, on any device. Fields and chains stay in its memory.</summary>
internal sealed class GpuBackend : IBackend
{
    private readonly Job job;
    private readonly IDevice device;
    private readonly DeviceLimits limits;
    private readonly GpuProgram kernels;
    private readonly MatrixHeap heap;
    private readonly LaunchTables tables;
    private readonly DeviceTerms terms;
    private readonly DeviceTraces traces;

    public GpuBackend(Job job, IDevice device)
    {
        (this.job, this.device, limits) = (job, device, DeviceLimits.For(device, job.Options));
        kernels = job.Program.GpuKernels(job.Options.Precision);
        heap = new MatrixHeap(device, limits, job);
        tables = new LaunchTables(device);
        terms = new DeviceTerms(device, kernels, tables);

        // Each pair of times has at most two entries of 16 bytes, and each matrix's modes stand in at most four lists.
        long slices = job.TimeExtent, modes = job.Propagators.Values.Select(live => live.Modes).DefaultIfEmpty().Max();
        var pairBytes = 2 * slices * slices * Matrix.ElementBytes;
        var room = Math.Min(limits.LargestBuffer, limits.Budget / 64);
        var partBytes = Math.Min(room, DeviceTraces.MostParts * pairBytes);
        traces = new DeviceTraces(device, kernels, tables, partBytes);
        AlgebraBytes = heap.Overhead + partBytes + 2 * pairBytes + 8 * sizeof(int) * slices * modes;
    }

    public long MemoryBudget => limits.Budget;

    public string MemoryAdvice => limits.Budget == job.Options.MemoryBudget
        ? "Raise --memory."
        : $"That is all that {device.Name} can spare: use --backend cpu, or a larger device.";

    public long AlgebraBytes { get; }

    public long BuildBytes(int rowsPerPass) => heap.Overhead + Builder(rowsPerPass).Bytes;

    public void BuildFields(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass) =>
        Builder(rowsPerPass).Build(vectors, target);

    public Matrix Allocate(RowSet rows, int columns) => heap.Allocate(rows, columns);

    public void Clear(Matrix[] targets) => terms.Clear(Own(targets));

    public void Add(Matrix[] targets, Complex coefficient, Matrix[] sources) =>
        terms.Add(Own(targets), coefficient, Own(sources));

    public void AddProduct(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[] right) =>
        terms.AddProduct(Own(targets), coefficient, Own(left), Own(right));

    public Complex[] Trace(Matrix[] a) => traces.Trace(Own(a));

    public Complex[] Trace(Matrix[] a, Matrix[] b) => traces.Trace(Own(a), Own(b));

    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b) => traces.TraceAllPairs(Own(a), Own(b));

    public void Dispose()
    {
        traces.Dispose();
        tables.Dispose();
        heap.Dispose();
    }

    private GpuFieldBuilder Builder(int rowsPerPass) => new(job, device, limits, kernels, rowsPerPass);

    // Every operation passes through here, so this is where a job notices that it is to stop.
    private DeviceMatrix[] Own(Matrix[] batch)
    {
        job.Options.Cancellation.ThrowIfCancellationRequested();
        return Array.ConvertAll(batch, matrix => (DeviceMatrix)matrix);
    }
}
