namespace ContractionCompiler.Analysis;

/// <summary>The model's level that a measured one is compared with.</summary>
/// <param name="S">Its s at the parameters for which it was chosen.</param>
/// <param name="Branch">Its branch of the quantisation condition, unless it is unshifted.</param>
/// <param name="Unshifted">The free state that it is, if none of the waves reaches it.</param>
internal sealed record Counterpart(double S, int? Branch, FreeLevel? Unshifted = null)
{
    /// <summary>Its place among the model's levels, from 0.</summary>
    public int Number { get; init; }

    /// <summary>How many unshifted states lie below it. A basis may well lack those.</summary>
    public int UnshiftedBelow { get; init; }

    public bool HasNumber(int index) => index <= Number && index >= Number - UnshiftedBelow;
}

/// <summary>
/// Ties the levels of one matrix to distinct levels of a model. Each takes the one of its own number unless another is
/// clearly nearer, since a basis can miss a state.
/// </summary>
internal static class LevelMatching
{
    /// <summary>The gain in χ² for which a level leaves its own number. A table's numbers may be labels.</summary>
    private const double ClearGain = 9;

    /// <summary>The gain in χ² for which a level is taken to be one that no wave shifts.</summary>
    private const double UnshiftedGain = 4;

    /// <summary>Levels that are within this many errors of each other may be in either order.</summary>
    private const double Overlapping = 2;

    /// <summary>
    /// For two lists in rising order: the choice and its uncorrelated χ²; null with too few candidates.
    /// </summary>
    public static (Counterpart[] Chosen, double Cost)? Match(List<ScatteringLevel> levels, List<Counterpart> candidates)
    {
        if (InOrder(levels, candidates) is not var (chosen, cost))
        {
            return null;
        }

        // A noisy level can fall on the wrong side of a precise one, so neighbours may trade.
        for (var i = 1; i < levels.Count; i++)
        {
            var (lower, upper) = (levels[i - 1].Energy, levels[i].Energy);
            double Pair(int first, int second) => Miss(lower, chosen[first]) + Miss(upper, chosen[second]);
            var gain = Pair(i - 1, i) - Pair(i, i - 1);
            if (gain > 0 && upper.Value - lower.Value <= Overlapping * (lower.Error + upper.Error))
            {
                (chosen[i - 1], chosen[i], cost) = (chosen[i], chosen[i - 1], cost - gain);
            }
        }

        return (chosen, cost);
    }

    private static (Counterpart[] Chosen, double Cost)? InOrder(
        List<ScatteringLevel> levels, List<Counterpart> candidates)
    {
        // best[j] is the best way to place the levels so far among the first j candidates.
        var best = new (Counterpart[] Chosen, double Cost)?[candidates.Count + 1];
        Array.Fill(best, ([], 0));
        foreach (var level in levels)
        {
            var next = new (Counterpart[] Chosen, double Cost)?[best.Length];
            foreach (var (j, candidate) in candidates.Index())
            {
                var cost = best[j]?.Cost + Miss(level.Energy, candidate) + Penalty(level, candidate);
                next[j + 1] = cost is { } total && !(next[j]?.Cost <= total)
                    ? ([.. best[j]!.Value.Chosen, candidate], total)
                    : next[j];
            }

            best = next;
        }

        return best[^1];
    }

    private static double Penalty(ScatteringLevel level, Counterpart candidate) =>
        (candidate.HasNumber(level.Index) || level.Source is null ? 0 : ClearGain)
        + (candidate.Unshifted is null ? 0 : UnshiftedGain);

    private static double Miss(Estimate energy, Counterpart candidate) =>
        Math.Pow((Math.Sqrt(candidate.S) - energy.Value) / Math.Max(energy.Error, 1e-9 * energy.Value), 2);
}
