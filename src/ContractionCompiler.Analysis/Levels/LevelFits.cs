namespace ContractionCompiler.Analysis;

/// <summary>The stages that turn eigenvalues into energies and matrix elements.</summary>
public static class LevelFits
{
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
        correlator.Require(
            from >= 0 && from <= to && to < correlator.LastTime,
            $"the plateau from {from} to {to} must lie within 0 to {correlator.LastTime - 1}.");
        var doubts = correlator.Examine(to + 1, operators: 1);
        correlator.CleanTimes(from, to + 1);

        var energies = Enumerable.Range(from - 1, to - from + 2)
            .Select(t => (Time: t, Energy: correlator.EffectiveEnergy(0, t)!))
            .Where(point => point.Energy is not null)
            .ToList();
        if (energies.Count(point => point.Time >= from) is var count && count <= to - from)
        {
            correlator.Log.Warn(
                correlator.Name, $"only {count} of the times from {from} to {to} have an effective energy.");
        }

        var excited = ExcitedState.Find(correlator, t => correlator.Diagonal(0, t), from, to + 1);
        WindowFit? From(int start) => Plateau(correlator, energies.FindAll(point => point.Time >= start), excited);
        var scan = From(from) is { } chosen
            ? new WindowScan(chosen, shift => [From(from + shift)], correlator.Name)
            : null;
        var level = scan is null ? null : Judged(Level.Of(scan, correlator), correlator.Name, correlator.Log, doubts);
        return correlator.Log.Record(new Levels(correlator with { MostStates = 1 }, level is null ? [] : [level]));
    }

    private static WindowFit? Plateau(
        Correlator correlator, List<(int Time, Estimate Energy)> points, ExcitedState excited)
    {
        var energies = points.ConvertAll(point => point.Energy);
        if (points.Count == 0 || Fit.Constant(energies, correlator.Weigh(energies)) is not { } fit)
        {
            return null;
        }

        double Excess(int t) => Math.Log((1 + excited.Excess(t)) / (1 + excited.Excess(t + 1)));
        return new WindowFit(points[0].Time, points[0].Time, points[^1].Time + 1, fit.Parameters[0], fit.Quality)
        {
            Bias = fit.Response(i => Excess(points[i].Time)),
        };
    }

    private static Levels FitAll(Eigenstates states, int window, bool averaged)
    {
        var (correlator, reference, log) = (states.Correlator, states.Reference, states.Correlator.Log);
        correlator.Require(window >= 1, $"a fit window holds at least one time.");
        if (window > correlator.LastTime - reference)
        {
            log.Warn(correlator.Name, $"the fit window ends early, at t = {correlator.LastTime}, "
                + "where the correlator turns over or the data end.");
        }

        var last = reference + Math.Min(window, correlator.LastTime - reference);
        var doubts = states.AsCosh.Examine(last, correlator.BasisSize);
        var shifted = Shifted(states);
        var fitted = Enumerable.Range(0, states.Count)
            .Select(state => FitState(new StateFitter(states, shifted, state, window), states, state, averaged))
            .OfType<Level>()
            .ToList();

        // States were numbered by their eigenvalues at one time, which noise can put in another order than the fits.
        var ordered = fitted
            .OrderBy(level => level.Energy.Value)
            .Zip(fitted, (level, place) => level with { Index = place.Index })
            .Select(level => Judged(level, $"{correlator.Name} level {level.Index}", log, doubts));
        return log.Record(new Levels(correlator, [.. ordered.OfType<Level>()]) { States = states });
    }

    /// <summary>The GEVP at t_R + shift, wherever it resolves the same number of states.</summary>
    private static Func<int, Eigenstates?> Shifted(Eigenstates states)
    {
        var solved = new Dictionary<int, Eigenstates> { [0] = states };
        return shift =>
        {
            var other = solved.GetValueOrDefault(shift)
                ?? (solved[shift] = new Eigenstates(
                    states.Correlator, states.Reference + shift, states.Method, states));
            return other.Count == states.Count ? other : null;
        };
    }

    private static Level? FitState(StateFitter fitter, Eigenstates states, int state, bool averaged)
    {
        var correlator = states.Correlator;
        var name = $"{correlator.Name} level {state}";
        var times = correlator.CleanTimes(fitter.Window.From, fitter.Window.To);
        if (times.Where(t => states.Eigenvalue(state, t)?.Value <= 0).ToList() is [var first, ..])
        {
            correlator.Log.Warn(name, $"the eigenvalue is not positive at t = {first}, so the fit ends before it.");
        }

        if (fitter.Scan(averaged) is { } scan)
        {
            return Level.Of(scan, correlator);
        }

        correlator.Log.Warn(name, $"the fit after t_R = {states.Reference} failed, so this level is missing.");
        return null;
    }

    /// <summary>The level with the doubts about its data; null if the data do not determine its energy.</summary>
    private static Level? Judged(Level level, string name, Logbook log, IReadOnlyList<Doubt> ofData)
    {
        if (!level.Energy.IsDetermined)
        {
            log.Warn(name, "the data do not determine its energy, so this level is missing.");
            return null;
        }

        return level with { Quality = log.Flag(name, level.Quality!).With(ofData) };
    }
}
