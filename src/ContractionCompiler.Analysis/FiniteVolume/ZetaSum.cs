using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Lüscher's zeta functions as a P-wave irrep combines them. With r = γ⁻¹(n + d/2), continued analytically,
/// <code>q³ cot δ = 1/(2π²γ) Σr [q² + 3(b·r)² - r²]/(r² - q²).</code>
/// Ewald's splitting at a small Λ leaves the Poisson-summed half with only its zero mode, the next term being of order
/// e^(-π²/Λ) = 7e-18. No integral remains:
/// <code>q³ cot δ = 3/(2π²γ) Σr (b·r)² e^(-Λ(r² - q²))/(r² - q²) + 3/(4√π Λ^1.5) Σk (Λq²)^k/(k! (k - 3/2)).</code>
/// The points lie in planes across d. A boost only moves the planes, so the rings within each are summed up once.
/// </summary>
internal sealed class ZetaSum
{
    /// <summary>Above this, e^(Λq²) starts to cost digits.</summary>
    public const double LargestQSquared = 40;

    private const double Lambda = 0.25;

    /// <summary>Terms with r² - q² beyond this are below e^(-36).</summary>
    private const double Reach = 36 / Lambda;

    /// <summary>Below this, finite-volume effects are under e^(-2π√20) = 6e-13.</summary>
    private const double DeeplyBound = -20;

    private const double LargestBoost = 100;

    private static readonly ConcurrentDictionary<Irrep, ZetaSum> Known = new();

    private readonly Rings[] planes;
    private readonly bool longitudinal;
    private readonly double frameSquared;

    /// <summary>u·d/2 for the axis u: the plane of the points with u·n = j lies at (j + offset)/|u|.</summary>
    private readonly double offset;

    private ZetaSum(Irrep irrep)
    {
        (longitudinal, frameSquared) = (irrep.IsLongitudinal, irrep.Frame.Squared);
        offset = irrep.Axis.Dot(irrep.Frame) / 2.0;
        planes = [.. Enumerable.Range(0, irrep.Axis.Squared).Select(j => new Rings(irrep, j))];
    }

    public static ZetaSum For(Irrep irrep) => Known.GetOrAdd(irrep, key => new ZetaSum(key));

    /// <summary>q³ cot δ and its total derivative by q², for pions of mass μ = mL/2π. NaN out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sloped Evaluate(double q2, double mu2)
    {
        // g = 1/γ² = E*²/(E*² + P²) moves with q.
        var g = (q2 + mu2) / (q2 + mu2 + frameSquared / 4);
        var gSlope = g * (1 - g) / (q2 + mu2);
        if (!(q2 <= LargestQSquared && q2 + mu2 > 0 && g > 1 / (LargestBoost * LargestBoost)))
        {
            return new(double.NaN, double.NaN);
        }

        if (q2 < DeeplyBound)
        {
            return new(Math.Pow(-q2, 1.5), -1.5 * Math.Sqrt(-q2));
        }

        var (sum, slope) = (0.0, 0.0);
        for (var j = (int)Math.Ceiling(-offset); ; j++)
        {
            var height = (j + offset) * (j + offset) / planes.Length;
            var (shift, shiftSlope) = (height * g - q2, height * gSlope - 1);
            if (shift > Reach)
            {
                break;
            }

            // Planes come in mirror pairs. For b along d, (b·r)² is the same all over a plane.
            var factor = (height == 0 ? 1 : 2) * (longitudinal ? height * g : 1) * Math.Exp(-Lambda * shift);
            if (factor > 0)
            {
                var (first, second) = planes[(j % planes.Length + planes.Length) % planes.Length].Sum(shift);
                sum += factor * first;
                slope += factor * ((longitudinal ? gSlope / g : 0) * first - shiftSlope * (Lambda * first + second));
            }
        }

        var (norm, zeroMode) = (3 * Math.Sqrt(g) / (2 * Math.PI * Math.PI), ZeroMode(q2));
        return new(norm * sum + zeroMode.Value, norm * (slope + sum * gSlope / (2 * g)) + zeroMode.Slope);
    }

    private static Sloped ZeroMode(double q2)
    {
        var (sum, slope, term) = (0.0, 0.0, 1.0);
        for (var k = 0; Math.Abs(term) > 1e-17; term *= Lambda * q2 / ++k)
        {
            sum += term / (k - 1.5);
            slope += Lambda * term / (k - 0.5);
        }

        var norm = 3 / (4 * Math.Sqrt(Math.PI * Lambda) * Lambda);
        return new(norm * sum, norm * slope);
    }

    /// <summary>The points of one plane, gathered by their distance ρ from the axis.</summary>
    private sealed class Rings
    {
        private const int Extent = 14;

        private readonly double[] radii;
        private readonly double[] weights;

        public Rings(Irrep irrep, int plane)
        {
            var (axis, b) = (irrep.Axis, irrep.Polarisation);
            var rings = new Dictionary<int, double>();
            foreach (var n in LatticeVectors.Cube(-Extent, Extent))
            {
                // |u|²ρ² is a whole number.
                var ring = n.Squared * axis.Squared - plane * plane;
                var weight = irrep.IsLongitudinal ? 1 : (double)n.Dot(b) * n.Dot(b) / b.Squared;
                if (n.Dot(axis) == plane && weight > 0 && ring <= (Reach + LargestQSquared) * axis.Squared)
                {
                    rings[ring] = rings.GetValueOrDefault(ring) + weight;
                }
            }

            // Far, weightless rings fill the last vector.
            var length = (rings.Count / Vector<double>.Count + 1) * Vector<double>.Count;
            (radii, weights) = ([.. Enumerable.Repeat(2 * Reach, length)], new double[length]);
            foreach (var (i, ring) in rings.Keys.Order().Index())
            {
                radii[i] = (double)ring / axis.Squared;
                weights[i] = rings[ring] * Math.Exp(-Lambda * radii[i]);
            }
        }

        /// <summary>Σ w/(ρ² + shift) and Σ w/(ρ² + shift)², with w = (b·ρ)² e^(-Λρ²) or e^(-Λρ²).</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double First, double Second) Sum(double shift)
        {
            var (first, second) = (Vector<double>.Zero, Vector<double>.Zero);
            for (var i = 0; i < radii.Length && radii[i] + shift < Reach; i += Vector<double>.Count)
            {
                var inverse = Vector<double>.One / (new Vector<double>(radii, i) + new Vector<double>(shift));
                var term = new Vector<double>(weights, i) * inverse;
                first += term;
                second += term * inverse;
            }

            return (Vector.Sum(first), Vector.Sum(second));
        }
    }
}
