namespace ContractionCompiler;

/// <summary>The extents of a lattice. Sites are numbered x + X (y + Y (z + Z t)).</summary>
public readonly record struct Lattice(int X, int Y, int Z, int T)
{
    /// <summary>The number of sites on one time slice.</summary>
    public int SliceSites => checked(X * Y * Z);

    /// <summary>The number of sites on all time slices.</summary>
    public long Sites => (long)SliceSites * T;

    /// <inheritdoc/>
    public override string ToString() => X == Y && Y == Z ? $"{X}³×{T}" : $"{X}×{Y}×{Z}×{T}";
}
