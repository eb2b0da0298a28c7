using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>Works out the terms of nodes, in one launch for all entries of a batch that share their pages.</summary>
internal sealed class DeviceTerms(IDevice device, GpuProgram kernels, LaunchTables tables)
{
    public void Clear(DeviceMatrix[] targets) => ForEachLaunch(targets, targets, null, launch =>
        device.Launch(StreamKernels.Clear, launch.Elementwise, [launch.Targets, launch.Entries], default(TermShape)));

    public void Evaluate(
        DeviceMatrix[] targets, Complex coefficient, DeviceMatrix[] left, DeviceMatrix[]? right, bool overwrites)
    {
        var shape = new TermShape
        {
            Coefficient = new(coefficient.Real, coefficient.Imaginary),
            Overwrites = overwrites ? 1 : 0,
        };
        ForEachLaunch(targets, left, right, launch =>
        {
            if (right is null)
            {
                IDeviceBuffer[] buffers = [launch.Targets, launch.Lefts, launch.Entries, launch.Lists];
                device.Launch(StreamKernels.Add, launch.Elementwise, buffers, shape);
            }
            else
            {
                IDeviceBuffer[] buffers = [launch.Targets, launch.Lefts, launch.Rights, launch.Entries, launch.Lists];
                device.Launch(
                    kernels.Product.Code,
                    kernels.Product.Covering(launch.Rows, launch.Columns, launch.Count),
                    buffers,
                    shape);
            }
        });
    }

    private void ForEachLaunch(DeviceMatrix[] targets, DeviceMatrix[] left, DeviceMatrix[]? right, Action<Launch> start)
    {
        foreach (var batch in Enumerable.Range(0, targets.Length)
            .Where(n => left[n].Rows.Count > 0 && targets[n].Columns.Count > 0)
            .GroupBy(n => (Targets: targets[n].Page, Lefts: left[n].Page, Rights: (right ?? left)[n].Page)))
        {
            foreach (var (_, entries) in tables.Launches(batch, n => Entry(targets[n], left[n], right?[n])))
            {
                var (pages, sent, lists) = (batch.Key, tables.SendEntries(entries), tables.SendLists());
                var (rows, columns) = (entries.Max(entry => entry.Rows), entries.Max(entry => entry.Columns));
                start(new Launch(pages.Targets, pages.Lefts, pages.Rights, sent, lists, entries.Length, rows, columns));
            }
        }
    }

    private TermEntry Entry(DeviceMatrix target, DeviceMatrix left, DeviceMatrix? right) => new()
    {
        Target = target.Start(),
        Left = left.Start(),
        Right = right?.Start() ?? 0,
        TargetStride = target.Stride,
        LeftStride = left.Stride,
        RightStride = right?.Stride ?? 0,
        Rows = left.Rows.Count,
        Depth = right?.Rows.Count ?? 0,
        Columns = target.Columns.Count,
        TargetRows = tables.List(target.Rows.PlacesOf(left.Rows).Indices),
        LeftColumns = tables.List(left.Columns.PlacesOf(right?.Rows ?? target.Columns).Indices),
        RightColumns = right is null ? 0 : tables.List(right.Columns.PlacesOf(target.Columns).Indices),
    };

    private sealed record Launch(
        IDeviceBuffer Targets,
        IDeviceBuffer Lefts,
        IDeviceBuffer Rights,
        IDeviceBuffer Entries,
        IDeviceBuffer Lists,
        int Count,
        int Rows,
        int Columns)
    {
        public Groups Elementwise => new(Groups.Covering(Rows * Columns), 1, Count);
    }
}
