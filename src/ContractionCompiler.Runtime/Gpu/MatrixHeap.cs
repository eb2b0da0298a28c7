using System.Numerics;
using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>A matrix in a page of the device's memory.</summary>
internal sealed class DeviceMatrix(ModeSet rows, ModeSet columns, IDeviceBuffer page, int start, int stride)
    : Matrix(rows, columns)
{
    public IDeviceBuffer Page => page;

    /// <summary>The numbers from one row to the next.</summary>
    public int Stride => stride;

    /// <summary>The element of the page at which a row starts.</summary>
    public int Start(int row = 0) => start + row * stride;

    public override void Write(long firstElement, ReadOnlySpan<Complex> values) =>
        page.Write(start + firstElement, values);

    public override void Read(long firstElement, Span<Complex> values) => page.Read(start + firstElement, values);

    public override Matrix Block(int firstRow, ModeSet down, int firstColumn, ModeSet across) =>
        new DeviceMatrix(down, across, page, Start(firstRow) + firstColumn, stride);
}

/// <summary>
/// Keeps matrices side by side in pages, because one launch can take a whole batch only if it lies in one buffer.
/// Where a page could hold only a few matrices, each gets a buffer of its own size, so that no room is wasted.
/// </summary>
internal sealed class MatrixHeap : IDisposable
{
    private const int FewestPerPage = 8;
    private const int EnoughPerPage = 32;
    private const int FewestPages = 16;

    private readonly IDevice device;
    private readonly DeviceLimits limits;
    private readonly int pageElements;
    private readonly List<Page> pages = [];

    public MatrixHeap(IDevice device, DeviceLimits limits, Job job)
    {
        (this.device, this.limits) = (device, limits);
        var rows = job.Modes.Lines.Select(live => live.MostRows).Append(job.Modes.Eigenspace?.Spinors.Modes ?? 1).Max();
        var largest = Math.Max(1L, (long)rows * job.Modes.MostModes) * Matrix.ElementBytes;
        var wholeBatches = job.TimeExtent * Block.Covering(EnoughPerPage, job.TimeExtent);
        var perPage = Math.Min(wholeBatches, Math.Min(limits.LargestBuffer, limits.Budget / FewestPages) / largest);
        if (perPage >= FewestPerPage)
        {
            pageElements = (int)(perPage * largest / Matrix.ElementBytes);
            Overhead = 2 * perPage * largest + limits.Budget / perPage;
        }
    }

    /// <summary>What may go unused: a page being filled, a spare one, and the end of every other.</summary>
    public long Overhead { get; }

    public Batch Allocate(IReadOnlyList<ModeSet> rows, IReadOnlyList<ModeSet> columns)
    {
        List<(Page Page, Block Block)> taken = [];
        var matrices = new Matrix[rows.Count];
        for (var n = 0; n < matrices.Length; n++)
        {
            taken.Add(Take(rows[n].Count, columns[n].Count));
            var (page, block) = taken[n];
            matrices[n] = new DeviceMatrix(rows[n], columns[n], page.Buffer, block.Start, columns[n].Count);
        }

        return new(matrices, () => taken.ForEach(each => Free(each.Page, each.Block)));
    }

    public void Dispose() => pages.ForEach(page => page.Buffer.Dispose());

    private (Page Page, Block Block) Take(int rows, int columns)
    {
        var bytes = Math.Max(1, (long)rows * columns) * Matrix.ElementBytes;
        limits.CountInBuffer(bytes, $"a matrix of {rows} × {columns} modes");
        var elements = (int)(bytes / Matrix.ElementBytes);
        var page = pages.Find(page => page.HasRoom(elements));
        if (page is null)
        {
            pages.Add(page = new Page(device, Math.Max(elements, pageElements)));
        }

        return (page, page.Take(elements));
    }

    // One empty page is kept, since temporaries come and go with every loop and allocating stalls a device.
    private void Free(Page page, Block block)
    {
        page.Return(block);
        if (page.IsEmpty && (page.Elements != pageElements || pages.Count(other => other.IsEmpty) > 1))
        {
            pages.Remove(page);
            page.Buffer.Dispose();
        }
    }

    private sealed class Page(IDevice device, int size)
    {
        // In order, and never touching.
        private readonly List<Block> gaps = [new(0, size)];

        public IDeviceBuffer Buffer { get; } = device.Allocate((long)size * Matrix.ElementBytes);

        public int Elements => size;

        public bool IsEmpty => gaps is [var only] && only.Count == size;

        public bool HasRoom(int elements) => gaps.Exists(gap => gap.Count >= elements);

        public Block Take(int elements)
        {
            var n = gaps.FindIndex(gap => gap.Count >= elements);
            var taken = gaps[n] with { Count = elements };
            gaps[n] = new Block(taken.End, gaps[n].Count - elements);
            gaps.RemoveAll(gap => gap.Count == 0);
            return taken;
        }

        public void Return(Block block)
        {
            var touching = gaps.FindAll(gap => gap.End == block.Start || gap.Start == block.End);
            gaps.RemoveAll(touching.Contains);
            touching.Add(block);
            var merged = new Block(touching.Min(gap => gap.Start), touching.Sum(gap => gap.Count));
            gaps.Insert(gaps.Count(gap => gap.Start < merged.Start), merged);
        }
    }
}
