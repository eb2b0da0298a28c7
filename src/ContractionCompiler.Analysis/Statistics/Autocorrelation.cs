namespace ContractionCompiler.Analysis;

/// <summary>An integrated autocorrelation time, in units of the usual spacing of the configurations.</summary>
/// <param name="Time">
/// τ = ½ + Σ ρ(t), which is ½ for independent data. The true variance is 2τ times the naive one.
/// </param>
/// <param name="Error">The statistical error of τ.</param>
/// <param name="Window">The last separation in the sum.</param>
public sealed record Autocorrelation(double Time, double Error, int Window)
{
    /// <summary>Wolff's S: the guessed ratio of the slowest mode to τ.</summary>
    private const double Slowness = 2;

    /// <summary>
    /// The Γ method with Wolff's automatic window (hep-lat/0306017). Each ρ(t) is a mean over the pairs that are
    /// present, so the configuration numbers may have gaps.
    /// </summary>
    public static Autocorrelation Of(IReadOnlyList<int> configurations, IReadOnlyList<double> values)
    {
        var (count, mean, spacing) = (values.Count, values.Average(), Spacing(configurations));
        var deviations = configurations.Zip(values).ToDictionary(pair => (long)pair.First, pair => pair.Second - mean);
        double Gamma(int t) => deviations
            .Where(pair => deviations.ContainsKey(pair.Key + t * spacing))
            .Select(pair => pair.Value * deviations[pair.Key + t * spacing])
            .DefaultIfEmpty(0)
            .Average();

        var (variance, time, window) = (Gamma(0), 0.5, 0);
        while (variance > 0 && window < count / 2 && (window == 0 || !IsWideEnough(window, time, count)))
        {
            time += Gamma(++window) / variance;
        }

        // Subtracting the sample's own mean biases every ρ(t) downwards.
        time = Math.Max(0.5, time * (1 + (2.0 * window + 1) / count));
        return new(time, time * Math.Sqrt(4 * Math.Max(0, window + 0.5 - time) / count), window);
    }

    /// <summary>τ with its error.</summary>
    public override string ToString() => Notation.Compact(Time, Error);

    /// <summary>The commonest step between neighbouring configuration numbers, which must be in order.</summary>
    internal static long Spacing(IReadOnlyList<int> configurations) => configurations
        .Zip(configurations.Skip(1), (first, next) => (long)next - first)
        .CountBy(step => step)
        .OrderByDescending(step => step.Value)
        .ThenBy(step => step.Key)
        .Select(step => step.Key)
        .FirstOrDefault(1);

    // Past this window the noise that is added outweighs the tail that is left out.
    private static bool IsWideEnough(int window, double time, int count)
    {
        if (time <= 0.5)
        {
            return true;
        }

        var slowest = Slowness / Math.Log((2 * time + 1) / (2 * time - 1));
        return Math.Exp(-window / slowest) < slowest / Math.Sqrt((double)window * count);
    }
}
