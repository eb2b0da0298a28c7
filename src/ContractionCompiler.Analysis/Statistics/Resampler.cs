using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>Turns a value on each configuration into the mean in each column.</summary>
internal sealed class Resampler
{
    /// <summary>How many times the fit windows are redrawn for the systematic error.</summary>
    private const int Variations = 40;

    private readonly int configurations;
    private readonly int[][]? draws;

    public Resampler(int configurations, ErrorMethod method, int seed, double? shrinkage)
    {
        this.configurations = configurations;
        Bins = configurations / method.BinSize;
        if (Bins < 2)
        {
            throw new InputException(method.BinSize == 1
                ? "Errors need at least two configurations."
                : $"Errors need at least two bins, but {configurations} configurations in bins of {method.BinSize} "
                    + "give fewer. Lower binSize.");
        }

        var random = new Random(seed);
        int[] Draw(int _) => [.. Enumerable.Range(0, Bins).Select(_ => random.Next(Bins))];
        draws = method.BootstrapSamples is { } count ? [.. Enumerable.Range(0, count).Select(Draw)] : null;

        var kind = draws is null ? ResamplingKind.Jackknife : ResamplingKind.Bootstrap;
        var samples = draws?.Length ?? Bins;
        Resampling = new Resampling(kind, samples, Math.Min(Bins, samples), Variations) { Shrinkage = shrinkage };
    }

    public int Bins { get; }

    public Resampling Resampling { get; }

    /// <summary>The mean in each column. A remainder of configurations is shared among the bins, not dropped.</summary>
    public Complex[] Means(Func<int, Complex> valueOn)
    {
        var mean = Enumerable.Range(0, configurations).Select(valueOn).Aggregate(Complex.Add) / configurations;
        var shares = new Complex[Bins];
        for (var c = 0; c < configurations; c++)
        {
            shares[(long)c * Bins / configurations] += (valueOn(c) - mean) / configurations;
        }

        return Resampling.OverData(k => mean + (k == 0 ? 0 : Shift(shares, k - 1)));
    }

    private Complex Shift(Complex[] shares, int sample)
    {
        if (draws is null)
        {
            return -shares[sample] * Bins / (Bins - 1);
        }

        var sum = Complex.Zero;
        foreach (var bin in draws[sample])
        {
            sum += shares[bin];
        }

        // Without this factor a bootstrap's variance is too small by (n - 1)/n.
        return sum * Math.Sqrt(Bins / (Bins - 1.0));
    }
}
