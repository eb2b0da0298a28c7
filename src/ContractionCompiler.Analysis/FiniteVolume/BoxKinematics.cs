namespace ContractionCompiler.Analysis;

/// <summary>
/// What the box matrix depends on, each with its derivative by s at fixed L and d. The first meson has the momentum
/// 2πn/L in the box, and 2πr/L in the centre of mass, where r = γ⁻¹(n - share d) and γ⁻¹ acts along d.
/// </summary>
/// <param name="QSquared">q² = (kL/2π)².</param>
/// <param name="InverseBoost">1/γ = E*/E.</param>
/// <param name="Share">The first meson's share of E*: (1 + Δ/s)/2.</param>
/// <param name="IsMirrored">Whether -r occurs with every r, as it does at rest and for equal masses.</param>
internal readonly record struct BoxKinematics(Dual QSquared, Dual InverseBoost, Dual Share, bool IsMirrored)
{
    private const double LargestBoost = 100;

    public bool IsInRange => QSquared.Value <= ZetaSum.LargestQSquared && InverseBoost.Value > 1 / LargestBoost
        && Share.Value is > 0 and < 1;

    public static BoxKinematics Of(TwoMesons mesons, Momentum frame, double size, double s)
    {
        var (unit, variable) = (2 * Math.PI / size, Dual.Variable(s));
        return new(
            1 / (unit * unit) * mesons.MomentumSquared(s),
            Dual.Sqrt(variable / (variable + unit * unit * frame.Squared)),
            0.5 + mesons.Splitting / 2 / variable,
            mesons.Splitting == 0 || frame.Squared == 0);
    }
}
