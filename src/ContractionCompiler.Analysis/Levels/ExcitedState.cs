namespace ContractionCompiler.Analysis;

/// <summary>
/// What the early times say of the excited states under a fit. There the data are precise, so they show an excited
/// state that would bias a later window without spoiling its χ².
/// </summary>
/// <param name="Excess">The excited state's part of the correlator, over the lower state's, at each time.</param>
internal sealed record ExcitedState(Func<int, double> Excess)
{
    /// <summary>One exponential must be rejected at this level before a second is believed.</summary>
    private const double Rejected = 1e-4;

    private const double Accepted = 0.01;
    private const int FewestTimes = 6;

    /// <summary>A time counts while its value is this many errors from zero.</summary>
    private const double Signal = 2;

    public static ExcitedState None { get; } = new(_ => 0);

    /// <summary>Fits two exponentials from the earliest time at which they suit the data, up to the last.</summary>
    /// <remarks>A value that is normalised to 1 on every sample, as at t_R, is no datum and is skipped.</remarks>
    public static ExcitedState Find(
        Correlator correlator, Func<int, Estimate?> valueAt, int start, int last, int? normalised = null)
    {
        var all = Enumerable.Range(1, Math.Max(0, last))
            .Where(t => correlator.IsClean(t) && t != normalised)
            .Select(t => (Time: t, Value: valueAt(t)!));

        // In some conventions a whole correlator is negative.
        var sign = all.FirstOrDefault().Value?.Value < 0 ? -1 : 1;
        var points = all.TakeWhile(point => sign * point.Value?.Value > Signal * point.Value?.Error).ToArray();
        for (var first = 0; first + FewestTimes <= points.Length && points[first].Time <= start; first++)
        {
            var kept = points[first..];
            var decay = Decay.Of(correlator, [.. kept.Select(each => each.Time)], [.. kept.Select(each => each.Value)]);
            if (decay.Central(1) is { } one && !(decay.Quality(one).PValue < Rejected))
            {
                break;
            }

            if (decay.Central(2) is { Parameters: [var energy, var lower, var gap, var higher] } two
                && two.Parameters.Min() > 0
                && decay.Quality(two).PValue > Accepted)
            {
                return new(t => higher * decay.Fall(0, energy + gap, t) / (lower * decay.Fall(0, energy, t)));
            }
        }

        return None;
    }

    /// <summary>The shift of a fitted energy that it causes.</summary>
    public double Bias(Decay decay, Fit fit)
    {
        var atOrigin = decay.IsNormalised ? Excess(decay.Origin) : 0;
        return fit.Response(i => decay.Values[i].Value * (1 - (1 + atOrigin) / (1 + Excess(decay.Times[i]))));
    }
}
