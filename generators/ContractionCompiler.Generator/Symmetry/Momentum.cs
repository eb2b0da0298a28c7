namespace ContractionCompiler.Generator.Symmetry;

/// <summary>A lattice momentum in units of 2π/L.</summary>
internal readonly record struct Momentum(int X, int Y, int Z) : IComparable<Momentum>
{
    public int this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Momentum operator -(Momentum p) => new(-p.X, -p.Y, -p.Z);

    public static Momentum operator +(Momentum p, Momentum q) => new(p.X + q.X, p.Y + q.Y, p.Z + q.Z);

    public int CompareTo(Momentum other) => X != other.X ? X - other.X : Y != other.Y ? Y - other.Y : Z - other.Z;

    public override string ToString() => Invariant($"({X},{Y},{Z})");
}
