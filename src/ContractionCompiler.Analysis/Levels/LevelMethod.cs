using System.Collections.Immutable;

namespace ContractionCompiler.Analysis;

/// <summary>How the eigenvalues of a GEVP are fitted.</summary>
internal sealed record LevelMethod
{
    /// <summary>How long after t_R the eigenvectors are fixed; null if they are solved anew at each time.</summary>
    public int? VectorDelay { get; init; }

    public int Exponentials { get; init; } = 1;

    /// <summary>The states that have a window of their own.</summary>
    public ImmutableDictionary<int, (int From, int To)> Windows { get; init; } =
        ImmutableDictionary<int, (int From, int To)>.Empty;

    /// <summary>The two particles by whose correlators the eigenvalues are divided, if any.</summary>
    public (Dispersion First, Dispersion Second)? Ratio { get; init; }
}

/// <summary>The stages that choose how a GEVP is fitted. They can follow one another, in any order.</summary>
public static class LevelMethods
{
    /// <summary>Takes λn(t) = vn† C(t) vn, with the vn of one time.</summary>
    public static Eigenstates FixVectors(this Eigenstates states, int time)
    {
        var (reference, last) = (states.Reference, states.Correlator.LastTime);
        states.Correlator.Require(
            states.Times.Contains(time),
            $"eigenvectors are fixed at a usable time after t_R = {reference} and up to {last}, not at {time}.");
        return states.With(states.Method with { VectorDelay = time - reference });
    }

    /// <summary>Fits one state on from ≤ t ≤ to, with a free amplitude, in place of the common window.</summary>
    public static Eigenstates LevelWindow(this Eigenstates states, int state, int from, int to)
    {
        var (matrix, reference) = (states.Correlator, states.Reference);
        matrix.Require(state >= 0 && state < matrix.MostStates, $"there is no level {state} to give a window to.");
        matrix.Require(
            reference < from && from < to && to <= matrix.LastTime,
            $"the window from {from} to {to} needs two times, after t_R = {reference} and up to {matrix.LastTime}.");
        return states.With(states.Method with { Windows = states.Method.Windows.SetItem(state, (from, to)) });
    }

    /// <summary>Gives each state a second, higher exponential. The eigenvectors are then fixed.</summary>
    public static Eigenstates TwoExponentials(this Eigenstates states) => states.With(
        states.Method with { Exponentials = 2, VectorDelay = states.VectorTime - states.Reference });

    /// <summary>
    /// Fits each eigenvalue over the product of two one-particle correlators: those of the nearest free level.
    /// </summary>
    public static Eigenstates RatioTo(this Eigenstates states, Dispersion first, Dispersion second) =>
        states.With(states.Method with { Ratio = (first, second) });
}
