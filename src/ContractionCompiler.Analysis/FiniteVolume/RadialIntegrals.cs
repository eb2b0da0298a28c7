namespace ContractionCompiler.Analysis;

/// <summary>
/// The integral in each zeta function: the mean of its polynomial over the unit sphere, times
/// <code>I_n = PV ∫ dr r^(2n+2) e^(-Λ(r² - q²))/(r² - q²),</code>
/// which is continued below threshold as a power series in q².
/// </summary>
internal sealed class RadialIntegrals
{
    private readonly double lambda;
    private readonly (int Index, int N, double Weight)[] terms;

    /// <summary>∫ dr r^(2n) e^(-Λr²).</summary>
    private readonly double[] gaussians;

    public RadialIntegrals(double lambda, ZetaSeries[] series)
    {
        this.lambda = lambda;
        terms =
        [
            .. from each in series
               where each.M1 == each.M2
               from k in Enumerable.Range(0, each.Highest + 1)
               where int.IsEvenInteger(k)
               select (each.Start + k, (each.Degree + k) / 2, 2 / Math.PI * Mean(k, Math.Abs(each.M1))),
        ];
        gaussians = new double[terms.Max(term => term.N) + 1];
        gaussians[0] = Math.Sqrt(Math.PI / lambda) / 2;
        for (var n = 1; n < gaussians.Length; n++)
        {
            gaussians[n] = gaussians[n - 1] * (n - 0.5) / lambda;
        }
    }

    public void Subtract(Dual q2, Span<Dual> zetas)
    {
        // With x = Λq², I_0 = (e^x - x S) ∫ dr e^(-Λr²), where S = Σk x^k/(k! (k + ½)).
        var (x, series, term) = (lambda * q2.Value, 0.0, 1.0);
        for (var k = 0; Math.Abs(term) > 1e-17; term *= x / ++k)
        {
            series += term / (k + 0.5);
        }

        var exponential = Math.Exp(x) * new Dual(1, lambda * q2.Slope);
        Span<Dual> integrals = stackalloc Dual[gaussians.Length];
        integrals[0] = gaussians[0] * new Dual(exponential.Value - x * series, -series * lambda * q2.Slope / 2);
        for (var n = 1; n < integrals.Length; n++)
        {
            integrals[n] = q2 * integrals[n - 1] + gaussians[n] * exponential;
        }

        foreach (var (index, n, weight) in terms)
        {
            zetas[index] -= weight * integrals[n];
        }
    }

    // ⟨z^k T_m²⟩ = (k - 1)!! (2m)!!/(k + 2m + 1)!!, and half of that if m > 0.
    private static double Mean(int k, int m) =>
        (m == 0 ? 1 : 0.5) * DoubleFactorial(k - 1) * DoubleFactorial(2 * m) / DoubleFactorial(k + 2 * m + 1);

    private static double DoubleFactorial(int n) => n <= 1 ? 1 : n * DoubleFactorial(n - 2);
}
