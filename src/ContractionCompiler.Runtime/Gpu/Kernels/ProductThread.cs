using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>What the entries of a batch of target += coefficient × left right share.</summary>
public readonly record struct TermShape
{
    internal DeviceComplex<double> Coefficient { get; init; }

    /// <summary>1 to overwrite the target, and 0 to add to it.</summary>
    internal int Overwrites { get; init; }

    internal void Put(ArrayView<DeviceComplex<double>> targets, int index, DeviceComplex<double> value)
    {
        var sum = Overwrites == 0 ? targets[index] : default;
        sum.Add(Coefficient, value);
        targets[index] = sum;
    }
}

/// <summary>One entry of such a batch: where its matrices start in their pages, and its lists in the table.</summary>
public readonly record struct TermEntry
{
    internal int Target { get; init; }

    internal int Left { get; init; }

    internal int Right { get; init; }

    internal int TargetStride { get; init; }

    internal int LeftStride { get; init; }

    internal int RightStride { get; init; }

    /// <summary>The target's columns.</summary>
    internal int Columns { get; init; }

    /// <summary>The list of the right factor's column for each of those.</summary>
    internal int RightColumns { get; init; }

    /// <summary>The left factor's live rows.</summary>
    internal int Rows { get; init; }

    /// <summary>The list of the target's row for each of those.</summary>
    internal int TargetRows { get; init; }

    /// <summary>The right factor's live rows, which are all that the product sums over.</summary>
    internal int Depth { get; init; }

    /// <summary>
    /// The list of the left factor's column for each of those, or if it stands alone, of the target's.
    /// </summary>
    internal int LeftColumns { get; init; }
}

/// <summary>One thread of target += coefficient × left right. The grid's z counts the entries of the batch.</summary>
public readonly struct ProductThread : ITileTarget
{
    private readonly ArrayView<DeviceComplex<double>> targets;
    private readonly ArrayView<DeviceComplex<double>> lefts;
    private readonly ArrayView<DeviceComplex<double>> rights;
    private readonly ArrayView<int> lists;
    private readonly TermShape shape;
    private readonly TermEntry entry;
    private readonly TilePlace place;

    /// <summary>Finds the thread's place, given the side of its tile.</summary>
    public ProductThread(
        ArrayView<DeviceComplex<double>> targets,
        ArrayView<DeviceComplex<double>> lefts,
        ArrayView<DeviceComplex<double>> rights,
        ArrayView<TermEntry> entries,
        ArrayView<int> lists,
        TermShape shape,
        int side)
    {
        (this.targets, this.lefts, this.rights, this.lists, this.shape) = (targets, lefts, rights, lists, shape);
        entry = entries[Grid.IdxZ];
        place = new TilePlace(entry.Rows, entry.Columns, side, side);
    }

    /// <summary>The steps that cover the inner index.</summary>
    public int Steps => (Depth + Slot.Depths - 1) / Slot.Depths;

    /// <summary>Whether any of this thread's tile is in the matrix.</summary>
    public bool HasWork => place.Holds(0, 0);

    // The grid is as large as the batch's largest matrix.
    private int Depth => place.IsGroupInside ? entry.Depth : 0;

    /// <summary>The n-th left factor that this thread brings for a step.</summary>
    public DeviceComplex<double> Left(int step, int n)
    {
        var (slot, k) = (Slot.Along, step * Slot.Depths + Slot.Along.Depth);
        return slot.IsUsed & k < Depth
            ? lefts[entry.Left + place.FetchedRow(slot, n) * entry.LeftStride + lists[entry.LeftColumns + k]]
            : default;
    }

    /// <summary>The n-th right factor that this thread brings for a step.</summary>
    public DeviceComplex<double> Right(int step, int n)
    {
        var (slot, k) = (Slot.Across, step * Slot.Depths + Slot.Across.Depth);
        return slot.IsUsed & k < Depth
            ? rights[entry.Right + k * entry.RightStride + lists[entry.RightColumns + place.FetchedColumn(slot, n)]]
            : default;
    }

    /// <inheritdoc/>
    public void Put(int row, int column, DeviceComplex<double> value)
    {
        if (place.Holds(row, column))
        {
            var start = entry.Target + lists[entry.TargetRows + place.Row(row)] * entry.TargetStride;
            shape.Put(targets, start + place.Column(column), value);
        }
    }
}
