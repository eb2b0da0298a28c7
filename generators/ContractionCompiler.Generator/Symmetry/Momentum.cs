namespace ContractionCompiler.Generator.Symmetry;

/// <summary>A lattice momentum in units of 2π/L.</summary>
internal readonly record struct Momentum(int X, int Y, int Z)
{
    public override string ToString() => FormattableString.Invariant($"({X},{Y},{Z})");
}
