using System.Collections.Concurrent;
using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>The stages of the variational method.</summary>
public static class Variational
{
    /// <summary>Limits a later GEVP to the strongest directions of the normalised C(t_R).</summary>
    public static Correlator PruneTo(this Correlator correlator, int states) => states >= 1
        ? correlator with { Measured = correlator.Measured, MostStates = Math.Min(states, correlator.MostStates) }
        : throw new InputException($"{correlator.Name}: at least one state must be kept.");

    /// <summary>Solves the generalised eigenvalue problem. A biased t_R gives way to the next clean time.</summary>
    public static Eigenstates Gevp(this Correlator correlator, int reference)
    {
        var (name, last, log) = (correlator.Name, correlator.LastTime, correlator.Log);
        correlator.Require(
            reference >= 0 && reference < last,
            $"the reference time {reference} must come before t = {last}, the last usable time.");
        correlator.Data.Examine();

        var clean = Enumerable.Range(reference, last - reference).FirstOrDefault(t => correlator.IsClean(t), reference);
        if (clean != reference)
        {
            log.Warn(name, $"t_R = {reference} is missing, or biased because two quark lines share a noise vector, "
                + $"so t_R = {clean} is used.");
        }

        var states = new Eigenstates(correlator, clean, new LevelMethod());
        WarnOfLosses(states);
        return log.Record(states);
    }

    /// <summary>The correlator vn† C(t) vn of one state's optimised operator, with vn fixed at one time.</summary>
    /// <exception cref="AnalysisException">There is no such eigenvector.</exception>
    public static Correlator ProjectState(this Eigenstates states, int state, int time)
    {
        var (source, name) = (states.AsCosh, Invariant($"{states.Correlator.Name}[{state}]"));
        var exists = state >= 0 && state < states.Count && states.Times.Contains(time);
        if (!exists || states.Eigenvalue(state, time) is null)
        {
            throw new AnalysisException(Invariant($"{source.Name}: state {state} has no eigenvector at t = {time}."));
        }

        var vectors = states.VectorsAt(time);
        Complex[] Project(int t)
        {
            var slice = source.BasisSlice(t);
            return source.Resampling.OverData<Complex>(k =>
            {
                var vector = (vectors[k] ?? vectors[0])!.Column(state);
                return vector.ConjugateDotProduct(slice(k) * vector).Real;
            });
        }

        var projected = new ConcurrentDictionary<int, Complex[]>();
        return source with
        {
            Name = name,
            Operators = [name],
            BasisSize = 1,
            Measured = source.Measured,
            Element = (_, _, t) => projected.GetOrAdd(t, Project),
            MostStates = 1,
        };
    }

    private static void WarnOfLosses(Eigenstates states)
    {
        var (name, log, wanted) = (states.Correlator.Name, states.Correlator.Log, states.Correlator.MostStates);
        if (states.Times.Count == 0 || !states.Correlator.IsClean(states.Reference))
        {
            log.Warn(name,
                $"too few times from t_R = {states.Reference} on are measured and free of noise bias for a GEVP.");
        }
        else if (states.Count < wanted)
        {
            log.Warn(name, $"C(t_R = {states.Reference}) is singular or not positive within its errors, so the "
                + $"basis is pruned to {states.Count} of {wanted} states. An earlier t_R may resolve more.");
        }

        foreach (var doubt in states.AsCosh.Doubts.Except(states.Correlator.Doubts))
        {
            log.Warn(name, doubt.Explanation);
        }
    }
}
