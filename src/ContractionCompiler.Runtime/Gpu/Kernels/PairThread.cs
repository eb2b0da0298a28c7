using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>Some modes that are live in all of some matrices.</summary>
/// <param name="Matrices">The number of matrices.</param>
/// <param name="Modes">The number of modes.</param>
/// <param name="List">
/// Where the table has their columns on the other side and then, matrix by matrix, where their rows start.
/// </param>
internal readonly record struct PairSide(int Matrices, int Modes, int List)
{
    public int Column(ArrayView<int> lists, int n) => lists[List + n];

    public int Row(ArrayView<int> lists, int matrix, int n) => lists[List + (matrix + 1) * Modes + n];
}

/// <summary>
/// Σij a_m[i,j] b_n[j,i] for all m and n: a matrix product whose inner index is (i, j). Each step takes a patch of two
/// i by six j, which reads whole 32-byte sectors of both sides.
/// </summary>
public readonly record struct PairShape
{
    internal const int PatchI = 2;
    internal const int PatchJ = Slot.Depths / PatchI;

    internal PairSide A { get; init; }

    internal PairSide B { get; init; }

    /// <summary>The patches that each group sums.</summary>
    internal int Steps { get; init; }

    internal int PatchesAlongJ => (B.Modes + PatchJ - 1) / PatchJ;

    internal int Patches => (A.Modes + PatchI - 1) / PatchI * PatchesAlongJ;
}

/// <summary>One thread of the traces of all pairs. The grid's z counts the parts into which (i, j) is split.</summary>
/// <param name="a">The page of the first batch.</param>
/// <param name="b">The page of the second.</param>
/// <param name="lists">The table.</param>
/// <param name="shape">The sizes.</param>
/// <param name="side">The side of the thread's tile.</param>
public readonly struct PairThread(
    ArrayView<DeviceComplex<double>> a,
    ArrayView<DeviceComplex<double>> b,
    ArrayView<int> lists,
    PairShape shape,
    int side)
{
    /// <summary>The steps of this group's part.</summary>
    public int Steps => Math.Min(shape.Steps, shape.Patches - Grid.IdxZ * shape.Steps);

    /// <summary>Whether any of this thread's tile is a pair of matrices.</summary>
    public bool HasWork => Place.Holds(0, 0);

    private TilePlace Place => new(shape.A.Matrices, shape.B.Matrices, side, side);

    /// <summary>The n-th a_m[i,j] that this thread brings for a step.</summary>
    public DeviceComplex<double> Left(int step, int n) => Locate(step, out var i, out var j)
        ? a[shape.A.Row(lists, Place.FetchedRow(Slot.Along, n), i) + shape.B.Column(lists, j)]
        : default;

    /// <summary>The n-th b_n[j,i] that this thread brings for a step.</summary>
    public DeviceComplex<double> Right(int step, int n) => Locate(step, out var i, out var j)
        ? b[shape.B.Row(lists, Place.FetchedColumn(Slot.Along, n), j) + shape.A.Column(lists, i)]
        : default;

    /// <summary>Where this group's part of the traces goes.</summary>
    public TileTarget Part(ArrayView<DeviceComplex<double>> parts) => new(parts, Grid.IdxZ, Place);

    private bool Locate(int step, out int i, out int j)
    {
        var (slot, patch) = (Slot.Along, Grid.IdxZ * shape.Steps + step);
        i = patch / shape.PatchesAlongJ * PairShape.PatchI + slot.Depth / PairShape.PatchJ;
        j = patch % shape.PatchesAlongJ * PairShape.PatchJ + slot.Depth % PairShape.PatchJ;
        return slot.IsUsed & step < Steps & i < shape.A.Modes & j < shape.B.Modes;
    }
}
