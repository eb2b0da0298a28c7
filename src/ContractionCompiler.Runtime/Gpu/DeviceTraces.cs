using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>
/// Traces of matrices on the device. Each sum is split into parts, to give a large device enough groups, and the parts
/// are added in a fixed order. Only the traces come back.
/// </summary>
internal sealed class DeviceTraces(IDevice device, GpuProgram kernels, LaunchTables tables, long partBytes)
    : IDisposable
{
    /// <summary>Modes that fewer matrices share would leave most of a tile empty.</summary>
    public const int FewestForTiles = 12;

    public const int MostParts = 256;

    private const int EnoughGroups = 1024;
    private const int FewestSteps = 8;

    private readonly ReusedBuffer parts = new(device);

    public Complex[] Trace(DeviceMatrix[] a)
    {
        var traces = new Complex[a.Length];
        foreach (var batch in Enumerable.Range(0, a.Length).GroupBy(n => a[n].Page))
        {
            RowList[] entries = [.. batch.Select(n => List(a[n], a[n].Rows.Modes))];
            var shape = new TraceShape(Parts: 1, entries.Length);
            var sums = Sum(kernels.Diagonals, new(shape.Sums), [batch.Key, tables.SendEntries(entries)], shape, shape);
            batch.Zip(sums).ToList().ForEach(sum => traces[sum.First] = sum.Second);
        }

        return traces;
    }

    public Complex[] Trace(DeviceMatrix[] a, DeviceMatrix[] b)
    {
        var traces = new Complex[a.Length];
        AddOneByOne(
            from n in Enumerable.Range(0, a.Length)
            select (n, new Rows(a[n], a[n].Rows.Modes), new Rows(b[n], b[n].Rows.Modes)),
            (n, sum) => traces[n] = sum);
        return traces;
    }

    /// <summary>The terms in which both modes are widely shared go through tiles, and the rest pair by pair.</summary>
    public Complex[,] TraceAllPairs(DeviceMatrix[] a, DeviceMatrix[] b)
    {
        var traces = new Complex[a.Length, b.Length];
        var (left, right) = (new Side(a), new Side(b));
        foreach (var i in left.Shared)
        {
            Array.ForEach(right.Shared, j => AddInTiles(traces, a, i, b, j));
        }

        AddOneByOne(
            from m in Enumerable.Range(0, a.Length)
            from n in Enumerable.Range(0, b.Length)
            from rows in new[] { (I: left.Rare[m], J: right.All[n]), (I: left.Common[m], J: right.Rare[n]) }
            select ((m, n), rows.I, rows.J),
            (pair, sum) => traces[pair.m, pair.n] += sum);
        return traces;
    }

    public void Dispose() => parts.Dispose();

    private void AddInTiles(Complex[,] traces, DeviceMatrix[] a, ModeClass i, DeviceMatrix[] b, ModeClass j)
    {
        var shape = new PairShape { A = List(a, i), B = List(b, j) };
        var (rows, columns) = (i.Entries.Length, j.Entries.Length);
        var steps = Math.Max(FewestSteps, Block.Covering(shape.Patches, PartsFor(rows * columns)));
        var split = new TraceShape(Block.Covering(shape.Patches, steps), rows * columns);
        var sums = Sum(
            kernels.PairTraces.Code,
            kernels.PairTraces.Covering(rows, columns, split.Parts),
            [a[i.Entries[0]].Page, b[j.Entries[0]].Page],
            shape with { Steps = steps },
            split);
        for (var n = 0; n < sums.Length; n++)
        {
            traces[i.Entries[n / columns], j.Entries[n % columns]] += sums[n];
        }
    }

    private void AddOneByOne<TKey>(IEnumerable<(TKey Key, Rows I, Rows J)> pairs, Action<TKey, Complex> add)
    {
        foreach (var batch in pairs
            .Where(pair => pair.I.Modes.Length > 0 && pair.J.Modes.Length > 0)
            .GroupBy(pair => (A: pair.I.Matrix.Page, B: pair.J.Matrix.Page)))
        {
            var lists = batch.SelectMany(pair => new[] { pair.I, pair.J })
                .Distinct()
                .ToDictionary(rows => rows, rows => List(rows.Matrix, rows.Modes));
            TraceEntry[] entries = [.. batch.Select(pair => new TraceEntry(lists[pair.I], lists[pair.J]))];
            var strips = Block.Covering(entries.Max(entry => entry.I.Count), Threads.Side);
            var wanted = Math.Min(strips, Block.Covering(EnoughGroups, entries.Length));
            var shape = new TraceShape(Math.Min(wanted, PartsFor(entries.Length)), entries.Length);
            IDeviceBuffer[] buffers = [batch.Key.A, batch.Key.B, tables.SendEntries(entries)];
            var sums = Sum(kernels.Traces, new(shape.Sums, shape.Parts), buffers, shape, shape);
            foreach (var (pair, sum) in batch.Zip(sums))
            {
                add(pair.Key, sum);
            }
        }
    }

    // Launches a kernel whose first buffer is the parts and whose last is the lists.
    private Complex[] Sum<TShape>(
        Delegate kernel, Groups groups, IDeviceBuffer[] buffers, TShape shape, TraceShape split)
        where TShape : unmanaged
    {
        var results = parts.AtLeast((long)split.Parts * split.Sums * Matrix.ElementBytes);
        device.Launch(kernel, groups, [results, .. buffers, tables.SendLists()], shape);
        if (split.Parts > 1)
        {
            device.Launch(StreamKernels.SumParts, new Groups(Groups.Covering(split.Sums)), [results], split);
        }

        var sums = new Complex[split.Sums];
        results.Read<Complex>(0, sums);
        return sums;
    }

    private int PartsFor(int sums) => (int)Math.Clamp(partBytes / Matrix.ElementBytes / sums, 1, MostParts);

    private RowList List(DeviceMatrix matrix, int[] modes)
    {
        var numbers = new int[2 * modes.Length];
        for (var n = 0; n < modes.Length; n++)
        {
            (numbers[2 * n], numbers[2 * n + 1]) = (matrix.Start(matrix.Rows.RowOf(modes[n])), modes[n]);
        }

        return new RowList(tables.List(numbers), modes.Length);
    }

    private PairSide List(DeviceMatrix[] batch, ModeClass modes)
    {
        var side = new PairSide(modes.Entries.Length, modes.Modes.Length, tables.List(modes.Modes));
        foreach (var matrix in modes.Entries.Select(entry => batch[entry]))
        {
            tables.List(Array.ConvertAll(modes.Modes, mode => matrix.Start(matrix.Rows.RowOf(mode))));
        }

        return side;
    }

    private sealed record Rows(DeviceMatrix Matrix, int[] Modes);

    /// <summary>A batch's modes, sorted by whether many of its matrices have them.</summary>
    private sealed class Side
    {
        public Side(DeviceMatrix[] batch)
        {
            var shared = Array.FindAll(ModeClass.Of(batch), modes => modes.Entries.Length >= FewestForTiles);
            var isCommon = shared.SelectMany(modes => modes.Modes).ToHashSet();
            Shared = [.. shared.SelectMany(
                modes => modes.Entries.GroupBy(entry => batch[entry].Page),
                (modes, page) => modes with { Entries = [.. page] })];
            (All, Common, Rare) = (Where(_ => true), Where(isCommon.Contains), Where(mode => !isCommon.Contains(mode)));

            Rows[] Where(Predicate<int> keep) =>
                Array.ConvertAll(batch, matrix => new Rows(matrix, Array.FindAll(matrix.Rows.Modes, keep)));
        }

        /// <summary>The classes of common modes, each split so that its matrices lie in one page.</summary>
        public ModeClass[] Shared { get; }

        public Rows[] All { get; }

        public Rows[] Common { get; }

        public Rows[] Rare { get; }
    }
}
