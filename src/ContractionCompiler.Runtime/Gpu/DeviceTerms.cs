using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Adds up the terms of chains, in one launch for all entries of a batch that share their pages.</summary>
internal sealed class DeviceTerms(IDevice device, GpuProgram kernels, LaunchTables tables)
{
    public void Clear(DeviceMatrix[] targets) => ForEachLaunch(targets, Complex.Zero, targets, targets, launch =>
        device.Launch(StreamKernels.Clear, launch.Elementwise, [launch.Targets, launch.Entries], launch.Shape));

    public void Add(DeviceMatrix[] targets, Complex coefficient, DeviceMatrix[] sources) =>
        ForEachLaunch(targets, coefficient, sources, sources, launch => device.Launch(
            StreamKernels.Add,
            launch.Elementwise,
            [launch.Targets, launch.Lefts, launch.Entries, launch.Lists],
            launch.Shape));

    public void AddProduct(DeviceMatrix[] targets, Complex coefficient, DeviceMatrix[] left, DeviceMatrix[] right) =>
        ForEachLaunch(targets, coefficient, left, right, launch => device.Launch(
            kernels.Product.Code,
            kernels.Product.Covering(launch.MostRows, launch.Shape.Columns, launch.Count),
            [launch.Targets, launch.Lefts, launch.Rights, launch.Entries, launch.Lists],
            launch.Shape));

    private void ForEachLaunch(
        DeviceMatrix[] targets, Complex coefficient, DeviceMatrix[] left, DeviceMatrix[] right, Action<Launch> start)
    {
        var shape = new TermShape
        {
            Coefficient = new(coefficient.Real, coefficient.Imaginary),
            LeftColumns = left[0].Columns,
            Columns = targets[0].Columns,
        };
        foreach (var batch in Enumerable.Range(0, targets.Length)
            .Where(n => left[n].Rows.Count > 0)
            .GroupBy(n => (Targets: targets[n].Page, Lefts: left[n].Page, Rights: right[n].Page)))
        {
            TermEntry[] entries = [.. batch.Select(n => Entry(targets[n], left[n], right[n]))];
            var (pages, rows) = (batch.Key, entries.Max(entry => entry.Rows));
            var (sent, lists) = (tables.SendEntries(entries), tables.SendLists());
            start(new Launch(pages.Targets, pages.Lefts, pages.Rights, sent, lists, shape, entries.Length, rows));
        }
    }

    private TermEntry Entry(DeviceMatrix target, DeviceMatrix left, DeviceMatrix right) => new()
    {
        Target = target.Start(),
        Left = left.Start(),
        Right = right.Start(),
        Rows = left.Rows.Count,
        TargetRows = tables.List(Array.ConvertAll(left.Rows.Modes, target.Rows.RowOf)),
        Depth = right.Rows.Count,
        LeftColumns = tables.List(right.Rows.Modes),
    };

    private sealed record Launch(
        IDeviceBuffer Targets,
        IDeviceBuffer Lefts,
        IDeviceBuffer Rights,
        IDeviceBuffer Entries,
        IDeviceBuffer Lists,
        TermShape Shape,
        int Count,
        int MostRows)
    {
        public Groups Elementwise => new(Groups.Covering(MostRows * Shape.Columns), 1, Count);
    }
}
