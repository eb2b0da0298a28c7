namespace ContractionCompiler.Analysis;

/// <summary>The autocorrelation of each diagonal element of a measured matrix at one time.</summary>
public sealed record ChainMemory(Correlator Correlator, int Time, IReadOnlyList<Autocorrelation> Diagonal);

/// <summary>The stage that looks for autocorrelation.</summary>
public static class ChainMemories
{
    /// <summary>Bins this many times τ long leave an error too small by about 5%.</summary>
    private const double BinsPerTime = 8;

    /// <summary>Estimates τ for each operator, and warns if the bins are too short for it.</summary>
    public static ChainMemory MeasureAutocorrelation(this Correlator correlator, int t)
    {
        var (history, ensemble) = (correlator.Data.History, correlator.Data.Ensemble);
        if (correlator.Axis.Locate(t) is not var (slice, _))
        {
            throw new InputException(
                Invariant($"{history.Name}: there is no time {t}, as T = {correlator.Axis.Extent}."));
        }

        // ⟨wC⟩/⟨w⟩ fluctuates as w (C - ⟨C⟩).
        Autocorrelation Of(int a)
        {
            var shares = history.Chains.Shares;
            var mean = shares.Select((share, c) => share * history[c, a, a, slice].Real).Sum();
            return Autocorrelation.OfReplicas(
                history.Chains.Replicas,
                [.. shares.Select((share, c) => share * (history[c, a, a, slice].Real - mean))]);
        }

        var diagonal = Enumerable.Range(0, history.BasisSize).Select(Of).ToList();
        var absorbed = Math.Max(0.5, ensemble.Method.BinSize / BinsPerTime);
        if (diagonal.Where(tau => tau.Time - 2 * tau.Error > absorbed).MaxBy(tau => tau.Time) is { } slowest)
        {
            correlator.Log.Warn(history.Name, $"the autocorrelation time is {slowest}, so the errors are too small. "
                + $"Set binSize to about {(int)Math.Ceiling(BinsPerTime * slowest.Time)}.");
        }

        return correlator.Log.Record(new ChainMemory(correlator.Measured, t, diagonal));
    }
}
