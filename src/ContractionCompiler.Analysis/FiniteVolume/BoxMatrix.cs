using System.Collections.Concurrent;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The box matrix of one channel in one row of an irrep: B_ab = ζ[y_a y_b], which is q^(l+½) M q^(l'+½) for the M of
/// det(cot δ - M) = 0. It has only whole powers of q², so it is real below threshold too.
/// </summary>
internal sealed class BoxMatrix
{
    /// <summary>Below this q², finite-volume effects are under e^(-2π√20) = 6e-13.</summary>
    private const double DeeplyBound = -20;

    private static readonly ConcurrentDictionary<(Irrep, int, int), BoxMatrix> Known = new();

    private readonly ZetaSum? zeta;
    private readonly Term[] terms = [];

    private BoxMatrix(Irrep irrep, IEnumerable<int> waves, int parity)
    {
        (Irrep, Parity) = (irrep, parity);
        Basis = [.. waves.SelectMany(l => CubicHarmonic.In(irrep, l, parity))];
        if (Basis.Length == 0)
        {
            return;
        }

        var products = Products().ToList();
        var (series, count) = (new Dictionary<(int, int), ZetaSeries>(), 0);
        foreach (var alike in products.GroupBy(product => product.Across, product => product.ZPower))
        {
            series[alike.Key] = new(alike.Key.M1, alike.Key.M2, alike.Max(), count);
            count += alike.Max() + 1;
        }

        zeta = new ZetaSum(irrep, [.. series.Values]);
        terms =
        [
            .. from product in products
               let zeta = series[product.Across].Start + product.ZPower
               group product.Coefficient by new Term(product.Element, zeta, product.RPower, 0) into alike
               select alike.Key with { Coefficient = alike.Sum() },
        ];
    }

    public Irrep Irrep { get; }

    /// <summary>The product of the mesons' intrinsic parities.</summary>
    public int Parity { get; }

    /// <summary>What its rows stand for, in rising l. Each wave comes as often as it occurs in the irrep.</summary>
    public CubicHarmonic[] Basis { get; }

    public int Size => Basis.Length;

    public static BoxMatrix For(Irrep irrep, IEnumerable<int> waves, int parity = 1) =>
        Known.GetOrAdd((irrep, waves.Distinct().Sum(l => 1 << l), parity), _ => new(irrep, waves.Order(), parity));

    /// <summary>Its elements row by row, each with its total derivative by s. They are NaN out of range.</summary>
    public void Evaluate(in BoxKinematics at, Span<Dual> elements)
    {
        elements.Fill(at.IsInRange ? 0 : double.NaN);
        if (zeta is null || !at.IsInRange)
        {
            return;
        }

        Span<Dual> powers = stackalloc Dual[Basis[^1].L + 1];
        powers[0] = 1;
        for (var n = 1; n < powers.Length; n++)
        {
            powers[n] = powers[n - 1] * at.QSquared;
        }

        if (at.QSquared.Value < DeeplyBound)
        {
            // i q^(2l+1), with q = iκ.
            for (var a = 0; a < Size; a++)
            {
                elements[a * Size + a] = -1 * Dual.Sqrt(-1 * at.QSquared) * powers[Basis[a].L];
            }

            return;
        }

        Span<Dual> zetas = stackalloc Dual[zeta.Count];
        zeta.Evaluate(at, zetas);
        foreach (var ((a, b), index, power, coefficient) in terms)
        {
            elements[b * Size + a] = elements[a * Size + b] += coefficient * (powers[power] * zetas[index]);
        }
    }

    /// <summary>For a matrix of one row: the k^(2l+1) cot δ that puts a level at s.</summary>
    public Dual Cotangent(TwoMesons mesons, double size, double s)
    {
        Span<Dual> element = stackalloc Dual[1];
        Evaluate(BoxKinematics.Of(mesons, Irrep.Frame, size, s), element);
        return Math.Pow(2 * Math.PI / size, 2 * Basis[0].L + 1) * element[0];
    }

    // r² may be put on shell: the difference has no pole, so its sum equals its integral.
    private IEnumerable<Product> Products() =>
        from a in Enumerable.Range(0, Size)
        from b in Enumerable.Range(a, Size - a)
        from left in Basis[a].Terms
        from right in Basis[b].Terms
        let across = (Math.Min(left.Harmonic.M, right.Harmonic.M), Math.Max(left.Harmonic.M, right.Harmonic.M))
        from x in left.Harmonic.Polynomial
        from y in right.Harmonic.Polynomial
        let coefficient = left.Weight * right.Weight * x.Coefficient * y.Coefficient
        select new Product((a, b), across, x.ZPower + y.ZPower, x.RPower + y.RPower, coefficient);

    /// <summary>A term c z^k (r²)^j T_m T_m' of y_a y_b.</summary>
    private sealed record Product(
        (int, int) Element, (int M1, int M2) Across, int ZPower, int RPower, double Coefficient);

    /// <summary>A term c (q²)^j ζ of B_ab.</summary>
    private readonly record struct Term((int A, int B) Element, int Zeta, int QPower, double Coefficient);
}
