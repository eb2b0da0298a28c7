namespace ContractionCompiler;

/// <summary>A lattice momentum in units of 2π/L.</summary>
public readonly record struct Momentum(int X, int Y, int Z)
{
    /// <summary>The square of its length.</summary>
    public int Squared => X * X + Y * Y + Z * Z;

    /// <summary>The opposite momentum.</summary>
    public static Momentum operator -(Momentum p) => new(-p.X, -p.Y, -p.Z);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X},{Y},{Z})");
}
