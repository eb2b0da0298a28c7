using System.Numerics;
using System.Runtime.CompilerServices;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The lattice points of one plane across d, gathered by their distance ρ from the axis. Each ring has the weight
/// w = e^(-Λρ²) Σ T_m T_m' for one product of the harmonics' transverse factors.
/// </summary>
internal sealed class Rings
{
    /// <summary>Keeps a term finite exactly on a free level, where the phase is smooth.</summary>
    private const double Tiny = 1e-100;

    private readonly (double Squared, double Weight)[] rings;

    /// <summary>Gathers points that come in groups of equal ρ², in rising order.</summary>
    public Rings(IEnumerable<IGrouping<double, Position>> points, int m1, int m2, double lambda)
    {
        List<(double, double)> found = [];
        foreach (var ring in points)
        {
            var sum = ring.Sum(r => Harmonic.Across(m1, r) * Harmonic.Across(m2, r));
            if (Math.Abs(sum) > 1e-12 * Math.Pow(ring.Key, (Math.Abs(m1) + Math.Abs(m2)) / 2.0))
            {
                found.Add((ring.Key, sum * Math.Exp(-lambda * ring.Key)));
            }
        }

        rings = [.. found];
    }

    /// <summary>The points with u·n = plane and ρ² up to a limit, in groups of equal ρ².</summary>
    public static List<IGrouping<double, Position>> Points(Momentum axis, int plane, double limit)
    {
        // The plane's equation gives n's component along the largest one of u.
        var turn = Rotation.All.MaxBy(rotation => rotation.Apply(axis).Z)!;
        var (u, back) = (turn.Apply(axis), Rotation.All.First(rotation => rotation * turn == Rotation.All[0]));
        var extent = (int)Math.Sqrt(limit + axis.Squared);
        var points =
            from x in Enumerable.Range(-extent, 2 * extent + 1)
            from y in Enumerable.Range(-extent, 2 * extent + 1)
            let n = new Momentum(x, y, (plane - u.X * x - u.Y * y) / u.Z)
            let squared = (double)(n.Squared * u.Squared - plane * plane) / u.Squared
            where n.Dot(u) == plane && squared <= limit
            orderby squared
            group Position.Of(back.Apply(n), axis) by squared;
        return [.. points];
    }

    /// <summary>Σ w/(ρ² + shift) and Σ w/(ρ² + shift)², up to a ρ², for as many planes as a vector has lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> First, Vector<double> Second) Sum(Vector<double> shift, double limit)
    {
        var (first, second, tiny) = (Vector<double>.Zero, Vector<double>.Zero, new Vector<double>(Tiny));
        foreach (var (squared, weight) in rings)
        {
            if (squared > limit)
            {
                break;
            }

            var inverse = Vector<double>.One / (new Vector<double>(squared) + shift + tiny);
            var term = weight * inverse;
            first += term;
            second += term * inverse;
        }

        return (first, second);
    }
}
