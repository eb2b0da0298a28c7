namespace ContractionCompiler.Analysis;

/// <summary>Where the samples of an <see cref="Estimate"/> come from.</summary>
public enum ResamplingKind
{
    /// <summary>Each sample leaves out one bin of configurations.</summary>
    Jackknife,

    /// <summary>Each sample draws the bins at random, with replacement.</summary>
    Bootstrap,

    /// <summary>Each pair of samples moves one independent input a little each way: linear error propagation.</summary>
    Linear,
}

/// <summary>
/// The columns that all estimates of one analysis share. Column 0 is the central value. Then come the statistical
/// samples; the variations, in which fit windows are drawn by their weights; and one for each uncertain input, moved by
/// its error. Repeating a calculation in every column carries all these errors, with their correlations, to its result.
/// </summary>
public sealed class Resampling
{
    /// <summary>The move of an input in linear propagation, in units of its error.</summary>
    private const double Nudge = 0.01;

    /// <summary>The share of samples in which a calculation may fail before its result counts as undefined.</summary>
    private const double MostLost = 0.1;

    internal Resampling(ResamplingKind kind, int samples, double measurements, int variations = 0) =>
        (Kind, Samples, Measurements, Variations) = (kind, samples, measurements, variations);

    /// <summary>How the samples were made.</summary>
    public ResamplingKind Kind { get; }

    /// <summary>The number of statistical samples.</summary>
    public int Samples { get; }

    /// <summary>How many independent measurements a covariance matrix rests on.</summary>
    internal double Measurements { get; }

    /// <summary>The user's choice of shrinkage for all fits, in place of the rule in <see cref="Weights"/>.</summary>
    internal double? Shrinkage { get; init; }

    internal int Variations { get; }

    internal IReadOnlyList<UncertainInput> Inputs { get; init; } = [];

    /// <summary>The configurations that were resampled, unless the samples came from a table.</summary>
    internal SampleOrigin? Origin { get; init; }

    internal int Columns => 1 + Samples + Variations + Inputs.Count;

    /// <summary>The variance over the sum of the squared deviations of the samples.</summary>
    internal double VarianceFactor => Kind switch
    {
        ResamplingKind.Jackknife => (Samples - 1.0) / Samples,
        ResamplingKind.Bootstrap => 1.0 / (Samples - 1),
        _ => 1 / (2 * Nudge * Nudge),
    };

    /// <summary>A function's value in every column, or null if it is not finite centrally or in many samples.</summary>
    public Estimate? TryEstimate(Func<int, double> valueIn)
    {
        var central = valueIn(0);
        if (!double.IsFinite(central))
        {
            return null;
        }

        var values = new double[Columns];
        for (var k = 0; k < Columns; k++)
        {
            values[k] = k == 0 ? central : valueIn(k);
        }

        return Mend(values);
    }

    /// <summary>A function's value in every column.</summary>
    /// <exception cref="AnalysisException">The function is undefined.</exception>
    public Estimate Estimate(Func<int, double> valueIn) =>
        TryEstimate(valueIn) ?? throw new AnalysisException("A quantity is undefined on too many samples.");

    internal static Resampling Linear(int inputs, double? shrinkage = null) =>
        new(ResamplingKind.Linear, 2 * inputs, double.PositiveInfinity) { Shrinkage = shrinkage };

    /// <summary>
    /// In linear propagation, the estimate that moves by response(i) when input i moves by its error.
    /// </summary>
    internal Estimate Responding(double value, Func<int, double> response) =>
        Estimate(k => k == 0 ? value : value + (k % 2 == 0 ? -Nudge : Nudge) * response((k - 1) / 2));

    internal Estimate Exact(double value) => Estimate(_ => value);

    internal bool IsSample(int k) => k > 0 && k <= Samples;

    /// <summary>Which variation a column holds, if it holds one.</summary>
    internal int? Variation(int k) => k > Samples && k <= Samples + Variations ? k - Samples - 1 : null;

    /// <summary>The input that is moved in a column, if one is.</summary>
    internal UncertainInput? InputIn(int k) => k > Samples + Variations ? Inputs[k - Samples - Variations - 1] : null;

    /// <summary>Evaluates a function of the data alone in every column, computing it once for the variations.</summary>
    internal T[] OverData<T>(Func<int, T> valueIn)
    {
        var values = new T[Columns];
        for (var k = 0; k < Columns; k++)
        {
            values[k] = Variation(k) is null ? valueIn(k) : values[0];
        }

        return values;
    }

    // A lost sample takes the central value, and the others spread out so that the error is theirs alone.
    private Estimate? Mend(double[] values)
    {
        var lost = 0;
        for (var k = 1; k <= Samples; k++)
        {
            lost += double.IsFinite(values[k]) ? 0 : 1;
        }

        if (lost > MostLost * Samples)
        {
            return null;
        }

        var spread = Math.Sqrt((double)Samples / (Samples - lost));
        for (var k = 1; k < Columns; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                values[k] = values[0];
            }
            else if (lost > 0 && k <= Samples)
            {
                values[k] = values[0] + spread * (values[k] - values[0]);
            }
        }

        return new Estimate(this, values, lost);
    }
}
