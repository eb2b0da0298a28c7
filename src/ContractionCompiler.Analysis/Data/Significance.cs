using System.Numerics;
using MathNet.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Tells whether a mean over the ensemble is beyond doubt. Thousands of values are tested, so the bar is high, and
/// errors come from a few long stretches of the chain, so that autocorrelation raises no alarm.
/// </summary>
internal sealed class Significance(Chains chains)
{
    private const int MostStretches = 20;
    private const double Unlikely = 1e-8;

    /// <summary>A relative difference that a file's rounding can make.</summary>
    private const double Rounding = 1e-5;

    private readonly int stretches = Math.Min(chains.Count, MostStretches);

    public (Complex Mean, double Error) Measure(Func<int, Complex> valueOn)
    {
        var (sums, shares) = (new Complex[stretches], new double[stretches]);
        for (var c = 0; c < chains.Count; c++)
        {
            var stretch = (long)c * stretches / chains.Count;
            sums[stretch] += chains.Shares[c] * valueOn(c);
            shares[stretch] += chains.Shares[c];
        }

        var mean = sums.Aggregate(Complex.Add);
        var squares = sums.Zip(shares, (sum, share) => Math.Pow((sum - share * mean).Magnitude, 2)).Sum();
        return (mean, Math.Sqrt(squares * stretches / (stretches - 1)));
    }

    /// <summary>
    /// Whether two means differ for certain, and by enough to matter: more than the error of the first.
    /// </summary>
    public bool Differ(Func<int, Complex> first, Func<int, Complex> second)
    {
        var (difference, error) = Measure(c => first(c) - second(c));
        return IsCertain(difference.Magnitude / error)
            && Measure(first) is var (size, noise) && difference.Magnitude > noise + Rounding * size.Magnitude;
    }

    // Student's distribution.
    private bool IsCertain(double errors) => errors > 5
        && SpecialFunctions.BetaRegularized((stretches - 1) / 2.0, 0.5, 1 / (1 + errors * errors / (stretches - 1)))
            < Unlikely;
}
