using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The diagrams' arithmetic on a device. Only the traces leave it.</summary>
internal sealed class DeviceAlgebra : IAlgebra, IDisposable
{
    private readonly MatrixHeap heap;
    private readonly LaunchTables tables;
    private readonly DeviceTerms terms;
    private readonly DeviceTraces traces;

    public DeviceAlgebra(Job job, IDevice device, DeviceLimits limits, GpuProgram kernels)
    {
        heap = new MatrixHeap(device, limits, job);

        // The least that will do is room for the lists of one matrix on each slice, and for the traces of two such.
        long slices = job.TimeExtent, modes = job.Modes.MostModes;
        var (pairBytes, room) =
            (slices * slices * Matrix.ElementBytes, Math.Min(limits.LargestBuffer, limits.Budget / 64));
        var partBytes = Math.Max(pairBytes, Math.Min(room, 2 * DeviceTraces.MostParts * pairBytes));
        var tableBytes = Math.Max(2 * sizeof(int) * (slices + 4) * (modes + 16), Math.Min(room, 1 << 22));
        tables = new LaunchTables(device, tableBytes);
        terms = new DeviceTerms(device, kernels, tables);
        traces = new DeviceTraces(device, kernels, tables, partBytes, job.TimeExtent);
        Bytes = heap.Overhead + partBytes + 2 * tableBytes;
    }

    /// <summary>What it takes besides the matrices.</summary>
    public long Bytes { get; }

    /// <summary>The part of that which the fields cost too.</summary>
    public long HeapOverhead => heap.Overhead;

    // A launch, and the wait for its traces, against the arithmetic of a large device.
    public double StepCost => 2e8;

    public Batch Allocate(IReadOnlyList<ModeSet> rows, IReadOnlyList<ModeSet> columns) => heap.Allocate(rows, columns);

    public void Clear(Matrix[] targets) => terms.Clear(Own(targets));

    public void Evaluate(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[]? right, bool overwrites) =>
        terms.Evaluate(Own(targets), coefficient, Own(left), right is null ? null : Own(right), overwrites);

    public Complex[] Trace(Matrix[] a) => traces.Trace(Own(a));

    public Complex[] Trace(Matrix[] a, Matrix[] b) => traces.Trace(Own(a), Own(b));

    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b) => traces.TraceAllPairs(Own(a), Own(b));

    public void Dispose()
    {
        traces.Dispose();
        tables.Dispose();
        heap.Dispose();
    }

    private static DeviceMatrix[] Own(Matrix[] batch) => Array.ConvertAll(batch, matrix => (DeviceMatrix)matrix);
}
