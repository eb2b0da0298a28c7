namespace ContractionCompiler.Analysis;

/// <summary>Fits one state of a GEVP, in the window that was asked for and in those around it.</summary>
/// <remarks>shifted: the GEVP at t_R + shift, if it resolves the same number of states.</remarks>
internal sealed class StateFitter(Eigenstates states, Func<int, Eigenstates?> shifted, int state, int window)
{
    private const int ShortestWindow = 3;
    private const int MostLengths = 4;

    private readonly Correlator correlator = states.Correlator;
    private readonly bool hasOwnWindow = states.Method.Windows.ContainsKey(state);
    private ExcitedState excited = ExcitedState.None;
    private ParticlePair? pair;
    private int exponentials = 1;

    /// <summary>The times that were asked for.</summary>
    public (int From, int To) Window { get; } = states.Method.Windows.GetValueOrDefault(
        state, (states.Reference + 1,
            states.Reference + Math.Min(window, states.Correlator.LastTime - states.Reference)));

    /// <summary>The scan around the chosen window; null if that fit fails.</summary>
    public WindowScan? Scan(bool isAveraged)
    {
        if (states.Method.Ratio is var (first, second) && Chosen() is { } plain)
        {
            pair = ParticlePair.Nearest(correlator, first, second, plain.Energy.Value);
        }

        exponentials = states.Method.Exponentials;
        var chosen = exponentials == 2 ? Chosen() : null;
        if (chosen is null)
        {
            exponentials = 1;
            excited = pair is null ? FindExcitedState() : excited;
            chosen = Chosen();
        }

        if (chosen is not null && exponentials < states.Method.Exponentials)
        {
            correlator.Log.Warn(
                $"{correlator.Name} level {state}",
                "the data do not determine a second exponential, so one is fitted.");
        }

        return chosen is null ? null : new WindowScan(chosen, FitsFrom, correlator.Name, isAveraged);
    }

    private WindowFit? Chosen() => FitWindow(states, Window.From, Window.To);

    private ExcitedState FindExcitedState() =>
        ExcitedState.Find(correlator, t => states.Projected(state, t), Window.From - 1, Window.To, states.Reference);

    private IEnumerable<WindowFit?> FitsFrom(int shift)
    {
        if (hasOwnWindow)
        {
            return Window.From + shift > states.Reference ? [FitWindow(states, Window.From + shift, Window.To)] : [];
        }

        var longest = Math.Min(window, correlator.LastTime);
        var shortest = Math.Min(ShortestWindow + 2 * (exponentials - 1), longest);
        var lengths = Enumerable.Range(0, MostLengths)
            .Select(step => shortest + (longest - shortest) * step / (MostLengths - 1));
        return shifted(shift) is { } other
            ? lengths.Distinct().Select(length => FitWindow(other, other.Reference + 1, other.Reference + length))
            : [];
    }

    /// <summary>Fits λn(t) on from ≤ t ≤ to, as far as it is positive.</summary>
    private WindowFit? FitWindow(Eigenstates gevp, int from, int to)
    {
        var reference = gevp.Reference;
        var usable = gevp.Times.Where(
            t => t >= from && t <= to && (pair is null || (pair.IsClean(t) && pair.IsClean(reference))));
        Estimate[] values = [.. usable
            .Select(t => gevp.Eigenvalue(state, t) is var value && value is not null && pair is not null
                ? pair.Divide(value, reference, t)
                : value)
            .TakeWhile(value => value?.Value > 0)
            .OfType<Estimate>()];
        int[] times = [.. usable.Take(values.Length)];
        var decay = new Decay(correlator, times, values, reference, IsNormalised: !hasOwnWindow || exponentials == 2);
        if (decay.Fit(exponentials) is not { } fit || (exponentials == 2 && !HasTwoStates(fit)))
        {
            return null;
        }

        return new WindowFit(hasOwnWindow ? from - 1 : reference, times[0], times[^1], fit.Parameters[0], fit.Quality)
        {
            State = state,
            Reference = reference,
            Bias = excited.Bias(decay, fit),
            Amplitudes =
                [.. correlator.Operators.Select((_, sink) => SinkAmplitudes.Of(gevp, state, sink, decay, fit))],
        };
    }

    // With a gap that is consistent with zero, the two exponentials can trade places.
    private static bool HasTwoStates(Fit fit) =>
        fit.Parameters is [_, var share, var gap] && gap.Value > 2 * gap.Error && share.Value > 2 * share.Error;
}
