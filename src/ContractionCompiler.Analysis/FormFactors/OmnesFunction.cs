namespace ContractionCompiler.Analysis;

/// <summary>
/// Ω(s) = exp[(sⁿ/π) ∫ δ(s') ds'/(s'ⁿ (s' - s))] from the threshold s₀ to infinity, with n subtractions.
/// </summary>
public sealed class OmnesFunction
{
    private readonly Func<double, double> delta;
    private readonly double threshold;
    private readonly int subtractions;
    private readonly (double X, double Weight, double Delta)[] nodes;

    /// <summary>Tabulates a phase that changes fastest near s = <paramref name="resonance"/>.</summary>
    public OmnesFunction(Func<double, double> delta, double threshold, double resonance, int subtractions)
    {
        (this.delta, this.threshold, this.subtractions) = (delta, threshold, subtractions);

        // x = s₀/s' = cos²θ smooths the square roots at both ends.
        var peak = Math.Acos(Math.Sqrt(Math.Min(1, threshold / resonance)));
        nodes = [.. Quadrature.Around(peak, 0, Math.PI / 2).Select(node =>
        {
            var x = Math.Pow(Math.Cos(node.Point), 2);
            return (x, node.Weight * Math.Sin(2 * node.Point), delta(threshold / x));
        })];
    }

    /// <summary>|Ω(s)|, with the principal value above threshold.</summary>
    public double Magnitude(double s)
    {
        // With z = s/s₀, the exponent is (z/π) ∫ dx δ (zx)ⁿ⁻¹/(1 - zx). The pole's part is integrated exactly.
        var (z, here) = (s / threshold, s > threshold ? delta(s) : 0);
        var integral = 0.0;
        foreach (var (x, weight, phase) in nodes)
        {
            var (rest, distance) = (phase * Math.Pow(z * x, subtractions - 1) - here, 1 - z * x);
            integral += Math.Abs(distance) < 1e-12 ? 0 : weight * rest / distance;
        }

        return Math.Exp((z * integral - (here == 0 ? 0 : here * Math.Log(z - 1))) / Math.PI);
    }
}
