namespace ContractionCompiler.Analysis;

/// <summary>
/// Values at some times, to be fitted by A d(E, t) or by A d(E, t) + B d(E + Δ, t), with d = D(E, t)/D(E, origin).
/// The parameters are E, then A unless it is known, then Δ, then B unless it is 1 - A.
/// </summary>
/// <remarks>
/// Values: scaled to be about 1 at the origin.
/// IsNormalised: whether the value at the origin is exactly 1, as an eigenvalue's is at t_R.
/// </remarks>
internal sealed record Decay(Correlator Correlator, int[] Times, Estimate[] Values, int Origin, bool IsNormalised)
{
    private static readonly double[] TrialGaps = [0.25, 0.6, 1.4];

    private Weights Weights => field ??= Correlator.Weigh(Values);

    /// <summary>Values of any size, whose origin is their first time.</summary>
    public static Decay Of(Correlator correlator, int[] times, Estimate[] values) =>
        new(correlator, times, Array.ConvertAll(values, value => value * (1 / values[0].Value)), times[0], false);

    /// <summary>The fit in every column; null if it fails, or if its energy is not positive.</summary>
    public Fit? Fit(int exponentials) =>
        Central(exponentials) is { } central
        && Analysis.Fit.Nonlinear(Values, k => Model(k, exponentials), central.Parameters, Weights) is { } fit
        && fit.Parameters[0].Value > 0
            ? fit
            : null;

    /// <summary>The fit to the whole ensemble alone.</summary>
    public Minimum? Central(int exponentials) => Starts(exponentials)
        .Select(start => Analysis.Fit.Minimise(Values, 0, Model(0, exponentials), start, Weights))
        .OfType<Minimum>()
        .MinBy(minimum => minimum.ChiSquared);

    public FitQuality Quality(Minimum minimum) => Weights.Quality(minimum);

    /// <summary>d(E, t).</summary>
    public double Fall(int column, double energy, int t) =>
        Correlator.Shape(column, energy, t) / Correlator.Shape(column, energy, Origin);

    private Fit.Model Model(int k, int exponentials) => p =>
    {
        var first = p.Length == 1 ? 1 : p[1];
        var lower = first / Correlator.Shape(k, p[0], Origin);
        if (exponentials == 1)
        {
            return i => lower * Correlator.Shape(k, p[0], Times[i]);
        }

        var higher = p[2] > 0
            ? (IsNormalised ? 1 - first : p[3]) / Correlator.Shape(k, p[0] + p[2], Origin)
            : double.NaN;
        return i => lower * Correlator.Shape(k, p[0], Times[i]) + higher * Correlator.Shape(k, p[0] + p[2], Times[i]);
    };

    private double[][] Starts(int exponentials)
    {
        if (Times.Length == 0)
        {
            return [];
        }

        var (first, start) = IsNormalised ? (Origin, 1) : (Times[0], Values[0].Value);
        if (exponentials == 1)
        {
            var energy = EnergyAfter(first, start);
            return [IsNormalised ? [energy] : [energy, start / Fall(0, energy, first)]];
        }

        // The lower state is sought where the higher one has begun to fade.
        var middle = (Times.Length - 1) / 2;
        var late = EnergyAfter(Times[middle], Values[middle].Value);
        var share = Math.Min(0.95, Values[middle].Value / Fall(0, late, Times[middle]));
        return [.. TrialGaps.Select<double,
            double[]>(gap => IsNormalised ? [late, share, gap] : [late, share, gap, 1 - share])];
    }

    private double EnergyAfter(int time, double value) => Times
        .Zip(Values, (t, later) => t > time ? Correlator.EnergyFrom(0, time, t, later.Value / value) : double.NaN)
        .FirstOrDefault(double.IsFinite, double.NaN);
}
