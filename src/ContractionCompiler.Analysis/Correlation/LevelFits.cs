namespace ContractionCompiler.Analysis;

/// <summary>The stages that turn eigenvalues into energies and matrix elements.</summary>
public static class LevelFits
{
    private const double PoorFit = 0.001;

    /// <summary>
    /// Fits each state on t_R &lt; t ≤ t_R + window. A scan over nearby t_R and shorter windows gives the
    /// systematic error.
    /// </summary>
    public static Levels FitLevels(this Eigenstates states, int window) => FitAll(states, window, averaged: false);

    /// <summary>
    /// Makes the scan of <see cref="FitLevels"/>, and takes its average by Akaike weights as the result.
    /// </summary>
    public static Levels AverageLevels(this Eigenstates states, int window) => FitAll(states, window, averaged: true);

    /// <summary>Fits a constant to the effective energies of the first diagonal element at from ≤ t ≤ to.</summary>
    public static Levels FitPlateau(this Correlator correlator, int from, int to)
    {
        if (from < 0 || to < from || to >= correlator.LastTime)
        {
            throw new InputException(Invariant(
                $"{correlator.Name}: the plateau from {from} to {to} must lie within 0 to {correlator.LastTime - 1}."));
        }

        var times = correlator.CleanTimes(from, to + 1).SkipLast(1).ToArray();
        var energies = times.Select(t => correlator.EffectiveEnergy(0, t)).OfType<Estimate>().ToArray();
        if (energies.Length < times.Length || times.Length == 0)
        {
            correlator.Log.Warn(correlator.Name, $"only {energies.Length} of the times from {from} to {to} "
                + "have an effective energy.");
        }

        List<Level> found = [];
        if (Fit.Linear(energies, 1, (_, _, _) => 1) is { Parameters: [var energy] } fit)
        {
            var window = new WindowFit(0, from, from, to + 1, energy, fit.Quality);
            found.Add(new Level(0, energy, new Dictionary<string, Estimate>()) { Chosen = window });
        }

        return correlator.Log.Record(new Levels(correlator with { MostStates = 1 }, found));
    }

    private static Levels FitAll(Eigenstates states, int window, bool averaged)
    {
        var (correlator, reference) = (states.Correlator, states.Reference);
        if (window < 1)
        {
            throw new InputException($"{correlator.Name}: a fit window holds at least one time.");
        }

        if (window > correlator.LastTime - reference)
        {
            correlator.Log.Warn(correlator.Name, $"the fit window ends early, at t = {correlator.LastTime}, "
                + "where the correlator turns over.");
        }

        correlator.CleanTimes(reference + 1, reference + Math.Min(window, correlator.LastTime - reference));
        var references = WindowScan.Around(states);
        var fitted = Enumerable.Range(0, states.Count)
            .Select(state => FitState(states, state, window))
            .OfType<WindowFit>()
            .Select(fit => new WindowScan(fit, references, window).ToLevel(averaged))
            .ToList();

        // States were numbered by their eigenvalues at one time, which noise can put in another order than the fits.
        var ordered = fitted
            .OrderBy(level => level.Energy.Value)
            .Zip(fitted, (level, place) => level with { Index = place.Index });
        return correlator.Log.Record(new Levels(correlator, [.. ordered]) { States = states });
    }

    private static WindowFit? FitState(Eigenstates states, int state, int window)
    {
        var (fit, log) = (WindowFit.Of(states, state, window), states.Correlator.Log);
        var name = $"{states.Correlator.Name} level {state}";
        if (fit is null)
        {
            log.Warn(name, $"the fit after t_R = {states.Reference} failed, so this level is missing.");
        }
        else if (fit.Energy.LostSamples > 0)
        {
            log.Warn(name, $"the fit failed on {fit.Energy.LostSamples} of the samples. The rest give the error.");
        }
        else if (fit.Quality.PValue < PoorFit)
        {
            log.Warn(name, Invariant($"the fit is poor (p < {PoorFit}). Try a later t_R."));
        }

        return fit;
    }
}
