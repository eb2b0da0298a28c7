using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>One measured matrix as a function of time: its resampled elements, and the tests of its data.</summary>
internal sealed class MatrixData
{
    /// <summary>Resampled elements are kept up to this many values, which is 4 MB. Any others are made again.</summary>
    private const int MostCachedValues = 1 << 18;

    private readonly Dictionary<(int Sink, int Source, int Time), Complex[]> cache = [];
    private readonly TimeSymmetry symmetry;
    private readonly Lazy<List<int>> outliers;
    private List<Doubt>? findings;

    public MatrixData(History history, TimeAxis axis, Ensemble ensemble)
    {
        (History, Axis, Ensemble) = (history, axis, ensemble);
        symmetry = new TimeSymmetry(history, axis);
        outliers = new(() => Outliers.Find(history));
        Factors = [.. history.Operators.Select(each => RelativeFactor(each.Factor))];
    }

    public History History { get; }

    public TimeAxis Axis { get; }

    public Ensemble Ensemble { get; }

    /// <summary>Each operator's sign under time reflection.</summary>
    public IReadOnlyList<int> Signs => symmetry.Signs;

    /// <summary>For each operator, 1 with the relative error of the parameter that multiplies it.</summary>
    public IReadOnlyList<Estimate> Factors { get; }

    public bool HasOutlier => outliers.Value.Count > 0;

    /// <summary>The tests that the data fail. They are made, and warned of, when a fit first asks.</summary>
    public IReadOnlyList<Doubt> Examine() => findings ??= Test();

    /// <summary>Whether a time was measured, and is free of the bias from shared noise.</summary>
    public bool IsClean(int t) => Axis.Locate(t) is var (slice, _) && !History.IsBiased(slice);

    /// <summary>
    /// The Hermitian part of one element, in every column. It is NaN at a time that was not measured.
    /// </summary>
    public Complex[] Element(int a, int b, int t)
    {
        lock (cache)
        {
            var element = cache.GetValueOrDefault((a, b, t)) ?? Resample(a, b, t);

            // To replace old entries would hand the collector the whole ensemble as long-lived garbage.
            if (cache.Count * element.Length < MostCachedValues)
            {
                cache[(a, b, t)] = element;
            }

            return element;
        }
    }

    private Complex[] Resample(int a, int b, int t)
    {
        if (Axis.Locate(t) is not var (slice, isMirrored))
        {
            return Ensemble.Log.Resampling.OverData(_ => Complex.NaN);
        }

        var sign = isMirrored && a != b ? Signs[a] * Signs[b] : 1;
        var means = Ensemble.Resampler.Means(c => History.Hermitian(c, a, b, slice));
        if (a == b && HasOutlier)
        {
            RestoreNoise(means, c => History.Hermitian(c, a, a, slice));
        }

        for (var k = 0; k < means.Length; k++)
        {
            means[k] *= sign * Factors[a][k] * Factors[b][k];
        }

        return means;
    }

    // An outlier that dominates a mean brings noise of its own, which no sample sees. So the others' noise is scaled up
    // until its share of the mean is what it would be without the outlier.
    private void RestoreNoise(Complex[] means, Func<int, Complex> valueOn)
    {
        var usual = Enumerable.Range(0, History.Chains.Count).Except(outliers.Value).Average(c => valueOn(c).Real);
        var others = Ensemble.Resampler.Means(c => outliers.Value.Contains(c) ? usual : valueOn(c));
        var excess = usual == 0 ? 0 : Math.Max(0, Math.Abs(means[0].Real / usual) - 1);
        for (var k = 0; k < means.Length; k++)
        {
            means[k] += excess * (others[k] - others[0]);
        }
    }

    // The contraction has applied the parameter's value, so only its error is left to apply.
    private Estimate RelativeFactor(string? parameter) =>
        parameter is not null && Ensemble.Log.Parameters.Find(parameter) is { } value and not 0
            ? Ensemble.Uncertain(parameters => parameters[parameter] / value)
            : Ensemble.Log.Resampling.Exact(1);

    private List<Doubt> Test()
    {
        Doubt?[] results =
        [
            symmetry.Examine(),
            .. new Hermiticity(History, Axis).Examine(),
            Outliers.Describe(History, outliers.Value),
            Outliers.FindRepeats(History),
        ];
        List<Doubt> doubts = [.. results.OfType<Doubt>()];
        doubts.ForEach(doubt => Ensemble.Log.Warn(History.Name, doubt.Explanation));
        foreach (var name in symmetry.Overruled)
        {
            Ensemble.Log.Warn(History.Name, $"the data give '{name}' the other sign under time reflection than its "
                + "definition does, a cosh for a sinh or the reverse. The data's sign is used; check the operator.");
        }

        return doubts;
    }
}
