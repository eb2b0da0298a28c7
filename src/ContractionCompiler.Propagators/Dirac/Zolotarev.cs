namespace ContractionCompiler.Propagators.Dirac;

/// <summary>One term, weight · x/(x² + shift), of a rational function.</summary>
internal readonly record struct Pole(double Shift, double Weight);

/// <summary>The rational function of its degree that is closest to sign(x) for |x| between two bounds.</summary>
/// <param name="Poles">In order of increasing shift.</param>
/// <param name="Error">The largest deviation from ±1 between the bounds.</param>
internal sealed record Zolotarev(IReadOnlyList<Pole> Poles, double Error)
{
    private const int MostPoles = 100;

    /// <summary>The one with the fewest poles that is accurate enough.</summary>
    public static Zolotarev Approximate(double least, double most, double accuracy) =>
        Enumerable.Range(1, MostPoles)
            .Select(poles => WithPoles(poles, least, most))
            .FirstOrDefault(approximation => approximation.Error <= accuracy)
        ?? throw new ConvergenceException(FormattableString.Invariant(
            $"The sign function cannot reach {accuracy:g2} down to |λ| = {least:g2}. Project out more kernel modes."));

    // With y = x/least, the function is d y Π (y² + c_2l) / Π (y² + c_2l-1), where c_l = (sn/cn)²(l K/2n).
    private static Zolotarev WithPoles(int n, double least, double most)
    {
        var ratio = least / most;
        double[] c = [.. Enumerable.Range(0, 2 * n).Select(l => Math.Pow(Sc(l / (2.0 * n), ratio), 2))];

        // It swings evenly about 1. The first trough is at y = 1, and the first crest at y = 1/dn(K/2n).
        var (trough, crest) = (Unscaled(1), Unscaled(Math.Sqrt((1 + c[1]) / (1 + ratio * ratio * c[1]))));
        var d = 2 / (trough + crest);
        var poles = Enumerable.Range(0, n).Select(l => new Pole(
            c[2 * l + 1] * least * least, d * least * Residue(l)));
        return new Zolotarev([.. poles], Math.Abs(crest - trough) / (crest + trough));

        double Unscaled(double y) => y / (y * y + c[1]) * Others(0, y * y);

        double Residue(int l) => Others(l, -c[2 * l + 1]);

        // All zeros over all poles but one, taken in pairs so that nothing overflows.
        double Others(int pole, double square) => Enumerable.Range(1, n - 1).Aggregate(1.0, (product, l) =>
            product * (square + c[2 * l]) / (square + c[l <= pole ? 2 * l - 1 : 2 * l + 1]));
    }

    // Jacobi's sn/cn at fraction · K, for the modulus √(1 - complement²). Each step of Landen's transformation takes
    // the complement nearer to 1, where this is a tangent. All terms are positive, so no digits are lost.
    private static double Sc(double fraction, double complement)
    {
        if (complement > 1 - 1e-15)
        {
            return Math.Tan(fraction * Math.PI / 2);
        }

        var next = 2 * Math.Sqrt(complement) / (1 + complement);
        var sc = Sc(fraction, next);
        return 2 / (1 + complement) * sc * Math.Sqrt((1 + sc * sc) / (1 + next * next * sc * sc));
    }
}
