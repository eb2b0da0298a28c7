namespace ContractionCompiler.Analysis;

internal static class LatticeVectors
{
    public static int Dot(this Momentum a, Momentum b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static Momentum Minus(this Momentum a, Momentum b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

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
