using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>
/// Traces of matrices on the device. Each sum is split into parts, to give a large device enough groups, and the parts
/// are added in a fixed order. Only the traces come back.
/// </summary>
/// <param name="device">The device.</param>
/// <param name="kernels">Its code.</param>
/// <param name="tables">Where a launch's entries and lists go.</param>
/// <param name="partBytes">The room for the parts of one launch.</param>
/// <param name="mostSide">The most matrices on either side of a launch that gives all pairs.</param>
internal sealed class DeviceTraces(
    IDevice device, GpuProgram kernels, LaunchTables tables, long partBytes, int mostSide) : IDisposable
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
        foreach (var page in Enumerable.Range(0, a.Length).GroupBy(n => a[n].Page))
        {
            foreach (var (batch, entries) in tables.Launches(page, n => List(new Rows(a[n], a[n].Rows), a[n].Columns)))
            {
                var shape = new TraceShape(Parts: 1, entries.Length);
                var sums = Sum(
                    kernels.Diagonals, new(shape.Sums), [page.Key, tables.SendEntries(entries)], shape, shape);
                batch.Zip(sums).ToList().ForEach(sum => traces[sum.First] = sum.Second);
            }
        }

        return traces;
    }

    public Complex[] Trace(DeviceMatrix[] a, DeviceMatrix[] b)
    {
        var traces = new Complex[a.Length];
        AddOneByOne(
            from n in Enumerable.Range(0, a.Length)
            select (n, new Rows(a[n], a[n].Rows), new Rows(b[n], b[n].Rows)),
            (n, sum) => traces[n] = sum);
        return traces;
    }

    /// <summary>The terms in which both modes are widely shared go through tiles, and the rest pair by pair.</summary>
    public Complex[,] TraceAllPairs(DeviceMatrix[] a, DeviceMatrix[] b)
    {
        var traces = new Complex[a.Length, b.Length];
        var (left, right) = (new Side(a, mostSide), new Side(b, mostSide));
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
        var shape = new PairShape { A = List(a, i, b[j.Entries[0]].Columns), B = List(b, j, a[i.Entries[0]].Columns) };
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
        foreach (var pages in pairs
            .Where(pair => pair.I.Modes.Count > 0 && pair.J.Modes.Count > 0)
            .GroupBy(pair => (A: pair.I.Matrix.Page, B: pair.J.Matrix.Page)))
        {
            foreach (var (batch, entries) in tables.Launches(pages, pair => Entry(pair.I, pair.J)))
            {
                var strips = Block.Covering(entries.Max(entry => entry.I.Count), Threads.Side);
                var wanted = Math.Min(strips, Block.Covering(EnoughGroups, entries.Length));
                var shape = new TraceShape(Math.Min(wanted, PartsFor(entries.Length)), entries.Length);
                IDeviceBuffer[] buffers = [pages.Key.A, pages.Key.B, tables.SendEntries(entries)];
                var sums = Sum(kernels.Traces, new(shape.Sums, shape.Parts), buffers, shape, shape);
                batch.Zip(sums).ToList().ForEach(sum => add(sum.First.Key, sum.Second));
            }
        }
    }

    private TraceEntry Entry(Rows i, Rows j) => new(List(i, j.Matrix.Columns), List(j, i.Matrix.Columns));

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

    private RowList List(Rows rows, ModeSet otherColumns) =>
        new(tables.List(rows.Beside(otherColumns)), rows.Modes.Count);

    private PairSide List(DeviceMatrix[] batch, ModeClass modes, ModeSet otherColumns)
    {
        var starts = modes.Entries.SelectMany(
            entry => batch[entry].Rows.PlacesOf(modes.Modes).Indices.Select(batch[entry].Start));
        var list = tables.List([.. otherColumns.PlacesOf(modes.Modes).Indices, .. starts]);
        return new PairSide(modes.Entries.Length, modes.Modes.Count, list);
    }

    /// <summary>Some rows of a matrix.</summary>
    private sealed class Rows(DeviceMatrix matrix, ModeSet modes)
    {
        private readonly Dictionary<ModeSet, int[]> lists = [];

        public DeviceMatrix Matrix => matrix;

        public ModeSet Modes => modes;

        /// <summary>For each row, where it starts and which of another matrix's columns goes with it.</summary>
        public int[] Beside(ModeSet columns) => lists.GetOrAdd(columns, _ =>
            [.. modes.Modes.SelectMany(mode => new[] { Start(mode), columns.PlaceOf(mode) })]);

        private int Start(int mode) => matrix.Start(matrix.Rows.PlaceOf(mode));
    }

    /// <summary>A batch's modes, sorted by whether many of its matrices have them.</summary>
    private sealed class Side
    {
        public Side(DeviceMatrix[] batch, int mostEntries)
        {
            var shared = Array.FindAll(ModeClass.Largest(batch), modes => modes.Entries.Length >= FewestForTiles);
            var isCommon = shared.SelectMany(modes => modes.Modes.Modes).ToHashSet();
            Shared =
            [
                .. from modes in shared
                   from alike in modes.Entries.GroupBy(entry => (batch[entry].Page, batch[entry].Columns))
                   from entries in alike.Chunk(mostEntries)
                   select modes with { Entries = entries },
            ];
            (All, Common, Rare) = (Where(_ => true), Where(isCommon.Contains), Where(mode => !isCommon.Contains(mode)));

            Rows[] Where(Predicate<int> keep) => Array.ConvertAll(
                batch, matrix => new Rows(matrix, matrix.Rows.Space.Of(Array.FindAll(matrix.Rows.Modes, keep))));
        }

        /// <summary>
        /// The classes of common modes, each split so that its matrices share a page and their columns.
        /// </summary>
        public ModeClass[] Shared { get; }

        public Rows[] All { get; }

        public Rows[] Common { get; }

        public Rows[] Rare { get; }
    }
}
