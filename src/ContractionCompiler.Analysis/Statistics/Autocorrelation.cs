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
    public static Autocorrelation Of(IReadOnlyList<int> configurations, IReadOnlyList<double> values) =>
        OfReplicas([new("", 0, configurations)], values);

    /// <summary>τ with its error.</summary>
    public override string ToString() => Notation.Compact(Time, Error);

    /// <summary>The same, with no pair that spans two replicas.</summary>
    internal static Autocorrelation OfReplicas(IReadOnlyList<Replica> replicas, IReadOnlyList<double> values)
    {
        var (count, mean) = (values.Count, values.Average());
        var deviations = replicas
            .Select(replica => Places(replica.Numbers).Index()
                .ToDictionary(place => place.Item, place => values[replica.Start + place.Index] - mean))
            .ToList();
        double Gamma(int t) => deviations
            .SelectMany(
                chain => chain.Where(at => chain.ContainsKey(at.Key + t)).Select(at => at.Value * chain[at.Key + t]))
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

    /// <summary>The commonest step between neighbouring configuration numbers, which must be in order.</summary>
    internal static long Spacing(IReadOnlyList<int> configurations) => configurations
        .Zip(configurations.Skip(1), (first, next) => (long)next - first)
        .CountBy(step => step)
        .OrderByDescending(step => step.Value)
        .ThenBy(step => step.Key)
        .Select(step => step.Key)
        .FirstOrDefault(1);

    // Numbers such as 10n and 10n + 1 are labels more than times, and leave most separations with no pair. They are
    // taken as a sequence.
    private static IEnumerable<long> Places(IReadOnlyList<int> numbers)
    {
        var spacing = Spacing(numbers);
        var places = numbers.Select(number => ((long)number - numbers[0]) / spacing).ToList();
        var isRegular = numbers.All(number => ((long)number - numbers[0]) % spacing == 0)
            && places.Intersect(places.Select(place => place + 2)).Count() >= numbers.Count / 4;
        return isRegular ? places : numbers.Select((_, place) => (long)place);
    }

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
