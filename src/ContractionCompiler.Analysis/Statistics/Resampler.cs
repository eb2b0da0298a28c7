using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>Turns a value on each configuration into ⟨wC⟩/⟨w⟩ in each column.</summary>
internal sealed class Resampler
{
    /// <summary>How many times the fit windows are redrawn for the systematic error.</summary>
    private const int Variations = 40;

    private readonly Chains chains;
    private readonly int[] binOf;
    private readonly int[][]? draws;

    /// <summary>Each sample's share of the ensemble's weight.</summary>
    private readonly double[] weights;

    public Resampler(
        Chains chains, ErrorMethod method, int seed, double? shrinkage, IReadOnlyList<UncertainInput> inputs)
    {
        (this.chains, binOf) = (chains, chains.Bins(method.BinSize));
        Bins = binOf.LastOrDefault(-1) + 1;
        if (Bins < 2)
        {
            throw new InputException(method.BinSize == 1
                ? "Errors need at least two configurations."
                : $"Errors need at least two bins, but {chains.Count} configurations in bins of {method.BinSize} "
                    + "give fewer. Lower binSize.");
        }

        var random = new Random(seed);
        int[] Draw(int _) => [.. Enumerable.Range(0, Bins).Select(_ => random.Next(Bins))];
        draws = method.BootstrapSamples is { } count ? [.. Enumerable.Range(0, count).Select(Draw)] : null;

        var binned = Binned(_ => 1);
        var samples = Enumerable.Range(0, draws?.Length ?? Bins);
        weights = [.. samples.Select(sample => draws is null ? 1 - binned[sample].Real : Drawn(binned, sample).Real)];

        var kind = draws is null ? ResamplingKind.Jackknife : ResamplingKind.Bootstrap;
        var independent = chains.IsReweighted ? Math.Max(2, 1 / binned.Sum(bin => bin.Real * bin.Real)) : Bins;
        Resampling = new Resampling(kind, weights.Length, Math.Min(independent, weights.Length), Variations)
        {
            Shrinkage = shrinkage,
            Inputs = inputs,
            Origin = new(chains, method.BinSize, [.. binOf.Index().DistinctBy(c => c.Item).Select(c => c.Index)]),
        };
    }

    public int Bins { get; }

    public Resampling Resampling { get; }

    /// <summary>The mean in each column.</summary>
    public Complex[] Means(Func<int, Complex> valueOn)
    {
        var mean = Complex.Zero;
        for (var c = 0; c < chains.Count; c++)
        {
            mean += chains.Shares[c] * valueOn(c);
        }

        var departures = Binned(c => valueOn(c) - mean);
        return Resampling.OverData(k => Resampling.IsSample(k) ? mean + Shift(departures, k - 1) : mean);
    }

    private Complex[] Binned(Func<int, Complex> valueOn)
    {
        var sums = new Complex[Bins];
        for (var c = 0; c < chains.Count; c++)
        {
            sums[binOf[c]] += chains.Shares[c] * valueOn(c);
        }

        return sums;
    }

    // Without its factor, a bootstrap's variance is too small by (n - 1)/n.
    private Complex Shift(Complex[] departures, int sample) => draws is null
        ? -departures[sample] / weights[sample]
        : Drawn(departures, sample) / weights[sample] * Math.Sqrt(Bins / (Bins - 1.0));

    private Complex Drawn(Complex[] binned, int sample)
    {
        var sum = Complex.Zero;
        foreach (var bin in draws![sample])
        {
            sum += binned[bin];
        }

        return sum;
    }
}

/// <summary>The configurations behind some samples.</summary>
/// <remarks>BinStarts: the place in the ensemble of each bin's first configuration.</remarks>
internal sealed record SampleOrigin(Chains Chains, int BinSize, IReadOnlyList<int> BinStarts)
{
    public string ReplicaOf(int bin) => Chains.Measurements[BinStarts[bin]].Replica;
}
