using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>Where a thread's tile of results goes. What lies past the edge of the matrix is dropped.</summary>
public interface ITileTarget
{
    /// <summary>Takes one result, by its place in the tile.</summary>
    void Put(int row, int column, DeviceComplex<double> value);
}

/// <summary>A matrix that tiles overwrite.</summary>
public readonly struct TileTarget : ITileTarget
{
    private readonly ArrayView<DeviceComplex<double>> matrices;
    private readonly int start;
    private readonly TilePlace place;

    internal TileTarget(ArrayView<DeviceComplex<double>> matrices, int index, TilePlace place) =>
        (this.matrices, start, this.place) = (matrices, index * place.Rows * place.Columns, place);

    /// <inheritdoc/>
    public void Put(int row, int column, DeviceComplex<double> value)
    {
        if (place.Holds(row, column))
        {
            matrices[start + place.Row(row) * place.Columns + place.Column(column)] = value;
        }
    }
}

/// <summary>Where a thread's tile lies in a matrix of results. The grid's x counts columns, and its y rows.</summary>
internal readonly record struct TilePlace(int Rows, int Columns, int TileRows, int TileColumns)
{
    private int GroupRow => Grid.IdxY * Threads.Side * TileRows;

    private int GroupColumn => Grid.IdxX * Threads.Side * TileColumns;

    public bool IsGroupInside => GroupRow < Rows & GroupColumn < Columns;

    public int Row(int n) => GroupRow + Threads.Y * TileRows + n;

    public int Column(int n) => GroupColumn + Threads.X + Threads.Side * n;

    public bool Holds(int row, int column) => Row(row) < Rows & Column(column) < Columns;

    // Past the edge the last row or column is fetched again, and its results are dropped.
    public int FetchedRow(Slot slot, int n) => Math.Min(GroupRow + slot.Place + Threads.Side * n, Rows - 1);

    public int FetchedColumn(Slot slot, int n) => Math.Min(GroupColumn + slot.Place + Threads.Side * n, Columns - 1);
}
