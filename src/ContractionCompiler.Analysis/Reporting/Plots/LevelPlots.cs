namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of a level's matrix element and of its fit windows, in lattice units.</summary>
internal static class LevelPlots
{
    private const double FaintestFit = 0.25;

    public static Plot Amplitudes(Levels set, Eigenstates states, string name)
    {
        var index = set.Correlator.Operators.ToList().IndexOf(name);
        var plateaus = set.Found.Select(level => level.Chosen.Amplitudes[index]?.Value.Value ?? double.NaN);
        var (x, y) = (EnergyPlots.Time(set), Axis.Logarithmic($"D(t_R) |⟨0|{name}|n⟩|²", plateaus));
        var plot = new Plot($"{set.Name}-amplitudes", "Effective amplitudes and their fits.", x, y) { IsSmall = true };
        foreach (var (style, fit) in set.Found.Select(level => (level.Index, level.Chosen)))
        {
            var points = states.Times
                .Where(t => t < x.High)
                .Select(t => Point.At(t, states.EffectiveAmplitude(fit.State, index, t)));
            plot.Add(Mark.Markers, style, points, $"level {style}");
            plot.AddPlateau(style, fit.From - 0.3, fit.To + 0.3, fit.Amplitudes[index]?.Value);
        }

        return plot;
    }

    /// <summary>Each window's energy against the result, grouped by t_R, with longer windows to the right.</summary>
    public static Plot Stability(Levels set)
    {
        var fits = set.Found.SelectMany(level => level.Scan.Fits.Select(term => term.Fit)).ToList();
        var places = fits.Select(fit => (Length: fit.To - fit.Start, fit.State)).Distinct().Order().ToList();
        Point Pull(Level level, WindowFit fit, double weight) => new(
            fit.Start + 0.8 * ((places.IndexOf((fit.To - fit.Start, fit.State)) + 0.5) / places.Count - 0.5),
            (fit.Energy.Value - level.Energy.Value) / level.Energy.Error,
            fit.Energy.Error / level.Energy.Error,
            Opacity: double.Lerp(FaintestFit, 1, weight / level.Scan.Fits.Max(term => term.Weight)));

        var (first, last) = (fits.Min(fit => fit.Start), fits.Max(fit => fit.Start));
        var x = new Axis("t_R / a", first - 0.6, last + 0.6) { IsWhole = true };
        var reach = set.Found
            .SelectMany(level => level.Scan.Fits, (level, term) => Math.Abs(Pull(level, term.Fit, term.Weight).Y))
            .Where(double.IsFinite)
            .Aggregate(4.0, Math.Max) * 1.25;
        var y = new Axis("change in E, in errors", -reach, reach);
        var plot = new Plot($"{set.Name}-stability", "Other windows, darker by their weight.", x, y) { IsSmall = true };
        foreach (var level in set.Found)
        {
            var points = level.Scan.Fits.Select(term => Pull(level, term.Fit, term.Weight));
            plot.Add(Mark.Markers, level.Index, points, $"level {level.Index}");
        }

        return plot.Add(Mark.Band, Series.Grey, [new(x.Low, 0, 1), new(x.High, 0, 1)]);
    }

    public static Plot Tail(VectorTail tail)
    {
        var (name, measured) = (tail.Levels.Name, tail.Levels.Correlator.Measured);
        var index = measured.Operators.ToList().IndexOf(tail.Current);
        Point Share(int t, int levels)
        {
            var (rebuilt, data) = (tail.At(t, levels), measured.Diagonal(index, t));
            return Point.At(t, measured.Resampling.TryEstimate(k => rebuilt[k] / data[k]));
        }

        var plot = new Plot(
            $"{name}-tail",
            $"{name}: the share of the current's correlator that the lowest levels account for.",
            EnergyPlots.Time(0, measured.LastTime),
            new Axis("rebuilt / measured G(t)", 0, 1.3));
        var times = Enumerable.Range(1, measured.LastTime).Where(t => measured.IsClean(t));
        foreach (var levels in Enumerable.Range(1, tail.States.Count))
        {
            plot.Add(Mark.Markers, levels - 1, times.Select(t => Share(t, levels)), Text.Count(levels, "level"));
        }

        return plot.AddRule(Mark.Dashes, Series.Grey, (plot.X.Low, plot.X.High), 1);
    }
}
