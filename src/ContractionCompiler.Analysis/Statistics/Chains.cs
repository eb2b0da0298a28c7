using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>One Markov chain of an ensemble.</summary>
/// <remarks>
/// Start: the place of its first configuration in the ensemble.
/// Numbers: its configurations' numbers, in order.
/// </remarks>
internal sealed record Replica(string Name, int Start, IReadOnlyList<int> Numbers);

/// <summary>The configurations of an ensemble: their order, their replicas and their weights.</summary>
internal sealed class Chains
{
    public Chains(IEnumerable<Measurement> measurements)
    {
        Measurements =
        [
            .. measurements.OrderBy(each => each.Replica, StringComparer.Ordinal).ThenBy(each => each.Configuration),
        ];
        Replicas =
        [
            .. Measurements.Index().GroupBy(each => each.Item.Replica).Select(replica =>
                new Replica(replica.Key, replica.First().Index, [.. replica.Select(each => each.Item.Configuration)])),
        ];
        var total = Measurements.Sum(measurement => measurement.Weight);
        Shares = [.. Measurements.Select(measurement => measurement.Weight / total)];
        if (!Shares.All(double.IsFinite))
        {
            throw new InputException("The weights add up to zero, or are not finite, so ⟨wC⟩/⟨w⟩ is undefined.");
        }
    }

    /// <summary>One replica after another, each in the order of its numbers.</summary>
    public IReadOnlyList<Measurement> Measurements { get; }

    public IReadOnlyList<Replica> Replicas { get; }

    /// <summary>w/Σw for each configuration.</summary>
    public double[] Shares { get; }

    public int Count => Measurements.Count;

    public bool IsReweighted => Measurements.Any(measurement => measurement.Weight != Measurements[0].Weight);

    /// <summary>(Σw)²/Σw²: the number of equal weights that would give the same errors.</summary>
    public double EffectiveCount => IsReweighted ? 1 / Shares.Sum(share => share * share) : Count;

    public string Label(int c) => Invariant($"{Measurements[c].Configuration}")
        + (Measurements[c].Replica is { Length: > 0 } replica ? $" of replica {replica}" : "");

    /// <summary>
    /// The bin of each configuration. No bin spans two replicas, and a remainder is shared among the bins.
    /// </summary>
    public int[] Bins(int size)
    {
        var (bins, before) = (new int[Count], 0);
        foreach (var (_, start, numbers) in Replicas)
        {
            var count = Math.Max(1, numbers.Count / size);
            for (var c = 0; c < numbers.Count; c++)
            {
                bins[start + c] = before + (int)((long)c * count / numbers.Count);
            }

            before += count;
        }

        return bins;
    }
}
