using System.Numerics;
using System.Runtime.CompilerServices;

namespace ContractionCompiler.Analysis;

/// <summary>The zeta functions of z^k T_m T_m' for k = 0 … Highest, which are kept from the index Start on.</summary>
internal readonly record struct ZetaSeries(int M1, int M2, int Highest, int Start)
{
    public int Degree => Math.Abs(M1) + Math.Abs(M2);
}

/// <summary>
/// Lüscher's zeta functions, for the polynomials f = z^k T_m T_m' that products of harmonics are made of:
/// <code>ζ_f = 1/(2π²) [γ⁻¹ Σr - PV ∫d³r] f(r) e^(-Λ(r² - q²))/(r² - q²).</code>
/// This is Ewald's splitting at a Λ so small that the Poisson-summed half has only its zero mode, the next term being
/// of order e^(-π²/Λ). No integral remains to be done numerically. The points lie in planes across d, and a boost only
/// moves the planes, so the rings within each are summed up once.
/// </summary>
internal sealed class ZetaSum
{
    /// <summary>Above this, e^(Λq²) starts to cost digits.</summary>
    public const double LargestQSquared = 40;

    private readonly ZetaSeries[] series;

    /// <summary>For each series, in each plane u·n = j with 0 ≤ j &lt; u². The planes repeat after those.</summary>
    private readonly Rings[][] planes;
    private readonly RadialIntegrals integrals;
    private readonly double lambda;

    /// <summary>Terms with r² - q² beyond this are lost in rounding.</summary>
    private readonly double reach;

    /// <summary>u·d, for the shortest lattice vector u along d.</summary>
    private readonly int height;

    public ZetaSum(Irrep irrep, ZetaSeries[] series)
    {
        // A higher degree brings powers of π/Λ to the neglected term, and powers of r to the tail. Λ is exact
        // in binary, since at degree 8 the sum and the integral cancel to one part in 10⁵.
        var degree = series.Max(each => each.Degree + each.Highest);
        lambda = degree <= 4 ? 1 / 4.0 : 7 / 32.0;
        reach = (32 + 2.25 * degree) / lambda;
        (this.series, height) = (series, irrep.Axis.Dot(irrep.Frame));
        Count = series[^1].Start + series[^1].Highest + 1;
        integrals = new RadialIntegrals(lambda, series);
        planes = new Rings[irrep.Axis.Squared][];
        for (var j = 0; j < planes.Length; j++)
        {
            var points = Rings.Points(irrep.Axis, j, reach + LargestQSquared);
            planes[j] = [.. series.Select(each => new Rings(points, each.M1, each.M2, lambda))];
        }
    }

    /// <summary>The number of functions.</summary>
    public int Count { get; }

    /// <summary>Each function with its total derivative by s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(in BoxKinematics at, Span<Dual> zetas)
    {
        Span<Lanes> sums = stackalloc Lanes[Count];

        // The plane j lies at z = (j - centre) spacing. Of two mirrored planes, only the upper is summed.
        var (centre, spacing) = (height * at.Share, 1 / Math.Sqrt(planes.Length) * at.InverseBoost);
        var extent = Math.Sqrt(reach + at.QSquared.Value) / spacing.Value;
        var lowest = (int)Math.Ceiling(centre.Value - (at.IsMirrored ? 0 : extent));
        for (var first = lowest; first < lowest + planes.Length; first++)
        {
            var rings = planes[(first % planes.Length + planes.Length) % planes.Length];
            for (var j = first; j < centre.Value + extent; j += Vector<double>.Count * planes.Length)
            {
                var offset = Vector.CreateSequence<double>(j, planes.Length) - new Vector<double>(centre.Value);
                var slope = offset * spacing.Slope - new Vector<double>(centre.Slope * spacing.Value);
                AddPlanes(rings, new(offset * spacing.Value, slope), at, sums);
            }
        }

        var norm = 1 / (2 * Math.PI * Math.PI) * at.InverseBoost;
        foreach (var each in series)
        {
            for (var k = 0; k <= each.Highest; k++)
            {
                var (value, slope) = sums[each.Start + k];
                var cancels = at.IsMirrored && int.IsOddInteger(each.Degree + k);
                zetas[each.Start + k] = cancels ? 0 : norm * new Dual(Vector.Sum(value), Vector.Sum(slope));
            }
        }

        integrals.Subtract(at.QSquared, zetas);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlanes(Rings[] rings, Lanes z, in BoxKinematics at, Span<Lanes> sums)
    {
        var shift = z.Value * z.Value - new Vector<double>(at.QSquared.Value);
        var shiftSlope = 2 * z.Value * z.Slope - new Vector<double>(at.QSquared.Slope);
        var factor = Vector.Exp(-lambda * shift);
        if (at.IsMirrored)
        {
            factor += Vector.ConditionalSelect(Vector.Equals(z.Value, default), default, factor);
        }

        var nearest = Math.Clamp(0, z.Value[0], z.Value[Vector<double>.Count - 1]);
        var limit = reach + at.QSquared.Value - nearest * nearest;
        for (var i = 0; i < series.Length; i++)
        {
            var (first, second) = rings[i].Sum(shift, limit);
            var (value, slope) = (factor * first, -factor * shiftSlope * (lambda * first + second));
            foreach (ref var sum in sums.Slice(series[i].Start, series[i].Highest + 1))
            {
                sum = new(sum.Value + value, sum.Slope + slope);
                (value, slope) = (value * z.Value, slope * z.Value + value * z.Slope);
            }
        }
    }

    /// <summary>A quantity and its derivative in several planes at once.</summary>
    private readonly record struct Lanes(Vector<double> Value, Vector<double> Slope);
}
