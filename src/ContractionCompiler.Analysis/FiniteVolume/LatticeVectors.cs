namespace ContractionCompiler.Analysis;

internal static class LatticeVectors
{
    public static int Dot(this Momentum a, Momentum b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static Momentum Minus(this Momentum a, Momentum b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Momentum Cross(this Momentum a, Momentum b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>The integer vectors of one squared length.</summary>
    public static IEnumerable<Momentum> Shell(int squared)
    {
        var extent = (int)Math.Sqrt(squared);
        for (var x = -extent; x <= extent; x++)
        {
            for (var y = -extent; y <= extent; y++)
            {
                var n = new Momentum(x, y, (int)Math.Sqrt(Math.Max(0, squared - x * x - y * y)));
                if (n.Squared == squared)
                {
                    yield return n;
                }

                if (n.Squared == squared && n.Z > 0)
                {
                    yield return n with { Z = -n.Z };
                }
            }
        }
    }

    /// <summary>The integer vectors whose components all lie between two bounds.</summary>
    public static IEnumerable<Momentum> Cube(int lowest, int highest)
    {
        for (var x = lowest; x <= highest; x++)
        {
            for (var y = lowest; y <= highest; y++)
            {
                for (var z = lowest; z <= highest; z++)
                {
                    yield return new Momentum(x, y, z);
                }
            }
        }
    }
}
