namespace ContractionCompiler.Analysis;

/// <summary>What can be wrong with the numbers and the weights of an ensemble's configurations.</summary>
internal static class ChainChecks
{
    private const int GapsListed = 5;

    /// <summary>Weights that leave less than this share of the configurations' worth are warned of.</summary>
    private const double LeastWorth = 0.25;

    public static void Apply(Chains chains, Logbook log)
    {
        foreach (var replica in chains.Replicas)
        {
            CheckNumbers(chains, replica, log);
        }

        if (chains.EffectiveCount < LeastWorth * chains.Count)
        {
            var heaviest = chains.Shares.Index().MaxBy(share => Math.Abs(share.Item)).Index;
            log.Warn($"The weights are so uneven that the {chains.Count} configurations count as "
                + $"{Notation.Fixed(chains.EffectiveCount, 1)}, and the errors may be too small. "
                + $"The heaviest is {chains.Label(heaviest)}.");
        }
    }

    private static void CheckNumbers(Chains chains, Replica replica, Logbook log)
    {
        var (numbers, spacing) = (replica.Numbers, Autocorrelation.Spacing(replica.Numbers));
        var steps = numbers.Zip(numbers.Skip(1), (first, next) => (long)next - first).ToList();
        if (steps.IndexOf(0) is var repeat and >= 0)
        {
            throw new InputException($"Configuration {chains.Label(replica.Start + repeat)} is given twice.");
        }

        var gaps = steps.Index().Where(step => step.Item > spacing).Select(step => replica.Start + step.Index).ToList();
        if (gaps.Count > 0)
        {
            var places = string.Join(", ", gaps.Take(GapsListed).Select(chains.Label));
            log.Warn($"The configurations, mostly {spacing} apart, have a gap after {places}"
                + $"{(gaps.Count > GapsListed ? ", …" : "")}. Autocorrelation times allow for gaps; bins hold the "
                + "neighbours that are present. Separate Markov chains belong in a column replica.");
        }
    }
}
