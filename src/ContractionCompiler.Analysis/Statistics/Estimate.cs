namespace ContractionCompiler.Analysis;

/// <summary>A finite number with its value in every column of a <see cref="Analysis.Resampling"/>.</summary>
public sealed class Estimate
{
    private readonly double[] values;

    internal Estimate(Resampling resampling, double[] values, int lostSamples) =>
        (Resampling, this.values, LostSamples) = (resampling, values, lostSamples);

    /// <summary>The columns, which it shares with every estimate that it can be combined with.</summary>
    public Resampling Resampling { get; }

    /// <summary>The central value.</summary>
    public double Value => values[0];

    /// <summary>The statistical error, and in quadrature those of inputs such as 1/a and Z_V.</summary>
    public double Error => InputShifts.Aggregate(StatisticalError, double.Hypot);

    /// <summary>
    /// The root-mean-square change under other fit windows, by their weights; null if none were tried.
    /// </summary>
    public double? Systematic => Resampling.Variations == 0
        ? null
        : Math.Sqrt(
            values.Skip(1 + Resampling.Samples).Take(Resampling.Variations).Average(v => Math.Pow(v - Value, 2)));

    /// <summary>The number of samples on which it was undefined. The error comes from the others.</summary>
    public int LostSamples { get; }

    /// <summary>
    /// The samples about their mean, scaled so that a covariance is the dot product of two such lists.
    /// </summary>
    internal double[] Deviations => field ??= FindDeviations();

    /// <summary>The error from the samples alone.</summary>
    internal double StatisticalError => Math.Sqrt(Covariance(this));

    /// <summary>How far it moves when each uncertain input moves by its error.</summary>
    internal IEnumerable<double> InputShifts => values.TakeLast(Resampling.Inputs.Count).Select(value => value - Value);

    /// <summary>For a quantity that must be positive, whether the data tell it from zero.</summary>
    internal bool IsDetermined => Error < Math.Abs(Value);

    /// <summary>The value in one column.</summary>
    public double this[int column] => values[column];

    /// <summary>A change of units.</summary>
    public static Estimate operator *(Estimate estimate, double factor) => estimate.Times(_ => factor);

    /// <summary>The statistical covariance with another estimate of the same analysis.</summary>
    public double Covariance(Estimate other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Resampling, Resampling);
        var (mine, theirs, sum) = (Deviations, other.Deviations, 0.0);
        for (var k = 0; k < mine.Length; k++)
        {
            sum += mine[k] * theirs[k];
        }

        return sum;
    }

    /// <summary>The value with its error, as in 875(7).</summary>
    public override string ToString() => Notation.Compact(Value, Error);

    internal Estimate Times(Func<int, double> factorIn) =>
        new(Resampling, [.. values.Select((value, k) => value * factorIn(k))], LostSamples);

    /// <summary>The same value, with the statistical samples further from it by a factor.</summary>
    internal Estimate Widened(double factor) => new(
        Resampling,
        [.. values.Select((value, k) => k <= Resampling.Samples ? Value + factor * (value - Value) : value)],
        LostSamples);

    private double[] FindDeviations()
    {
        var shifts = values[1..(Resampling.Samples + 1)].Select(value => value - Value).ToArray();
        var (mean, scale) = (shifts.Average(), Math.Sqrt(Resampling.VarianceFactor));
        return [.. shifts.Select(shift => scale * (shift - mean))];
    }
}
