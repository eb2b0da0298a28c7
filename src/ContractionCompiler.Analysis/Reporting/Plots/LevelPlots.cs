namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures that show how energies and amplitudes were fitted. They are in lattice units.</summary>
internal static class LevelPlots
{
    /// <summary>How many times after the last fitted one are shown.</summary>
    private const int Beyond = 3;

    public static Plot Particles(Dispersion pions)
    {
        var plot = new Plot(Time(0, pions.Energies.Max(fit => fit.To)), Energy(pions.Energies.Select(fit => fit.Energy)));
        foreach (var (style, fit) in pions.Energies.Index())
        {
            plot.AddPlateau(style, fit.From, fit.To, fit.Energy);
            AddEffective(plot, style, fit.Correlator.Name, Diagonal(fit.Correlator, 0));
        }

        return plot;
    }

    public static Plot Dispersion(Dispersion pions, Estimate speed)
    {
        var (log, mass) = (pions.Energies[0].Correlator.Log, pions.Mass);
        var points = pions.Energies
            .Select(fit => Point.At(log.Squared(fit.Correlator.Frame), log.Resampling.Estimate(k => fit.Energy[k] * fit.Energy[k])))
            .ToList();
        var x = Axis.Around("(a p)²", points.Select(point => point.X));
        Estimate Line(double p2, Estimate c2) => log.Resampling.Estimate(k => mass[k] * mass[k] + c2[k] * p2);
        return new Plot(x, Axis.Around("(a E)²", points.Select(point => point.Y).Append(mass.Value * mass.Value + x.High)))
            .Add(Mark.Markers, 0, points, "fitted energies")
            .AddCurve(Mark.Band, 0, 0, x.High, p2 => Line(p2, speed), "m² + c²p²")
            .AddCurve(Mark.Dashes, Series.Grey, 0, x.High, p2 => Line(p2, log.Resampling.Exact(1)), "continuum");
    }

    public static Plot Diagonals(Correlator matrix) => Unfitted(
        Time(0, matrix.LastTime), [.. matrix.Operators.Select((name, index) => (name, Diagonal(matrix, index)))], true);

    public static Plot Eigenvalues(Eigenstates states) => Unfitted(
        Time(states.Reference, states.Correlator.LastTime),
        [.. Enumerable.Range(0, states.Count).Select(state => ($"state {state}", Eigenvalue(states, state)))],
        false);

    public static Plot Energies(Levels set)
    {
        var plot = new Plot(Time(set), Energy(set.Found.Select(level => level.Energy))) { IsSmall = true };
        foreach (var level in set.Found)
        {
            var effective = set.States is { } states ? Eigenvalue(states, level.Chosen.State) : Diagonal(set.Correlator, 0);
            plot.AddPlateau(level.Index, level.Chosen.Reference, level.Chosen.To, level.Energy);
            AddEffective(plot, level.Index, $"level {level.Index}", effective);
        }

        return plot;
    }

    public static Plot Amplitudes(Levels set, Eigenstates states, int index)
    {
        var plateaus = set.Found.Select(level => level.Chosen.Amplitudes[index]?.Value ?? double.NaN);
        var plot = new Plot(Time(set), Axis.Logarithmic($"D(t_R) |⟨0|{set.Correlator.Operators[index]}|n⟩|²", plateaus)) { IsSmall = true };
        foreach (var level in set.Found)
        {
            var times = states.Times.Where(t => t < plot.X.High);
            var points = Defined(times, t => states.EffectiveAmplitude(level.Chosen.State, index, t));
            plot.Add(Mark.Markers, level.Index, points.Select(point => Point.At(point.Time, point.Value)), $"level {level.Index}");
            if (level.Chosen.Amplitudes[index] is { } plateau)
            {
                plot.AddPlateau(level.Index, level.Chosen.From - 0.3, level.Chosen.To + 0.3, plateau);
            }
        }

        return plot;
    }

    /// <summary>Each window's energy against the result, grouped by t_R, with longer windows to the right.</summary>
    public static Plot Stability(Levels set)
    {
        var fits = set.Found.SelectMany(level => level.Scan.Select(term => term.Fit)).ToList();
        var longest = fits.Max(fit => fit.To - fit.Reference);
        Point Pull(Level level, WindowFit fit, double weight) => new(
            fit.Reference + 0.8 * (fit.To - fit.Reference + (level.Index + 0.5) / set.Correlator.Operators.Count - 0.5 * longest - 1.5) / longest,
            (fit.Energy.Value - level.Energy.Value) / level.Energy.Error,
            fit.Energy.Error / level.Energy.Error,
            Opacity: 0.25 + 0.75 * weight / level.Scan.Max(term => term.Weight));

        var x = new Axis("t_R / a", fits.Min(fit => fit.Reference) - 0.6, fits.Max(fit => fit.Reference) + 0.6) { IsWhole = true };
        var plot = new Plot(x, new Axis("change in E, in errors", -5, 5)) { IsSmall = true }
            .Add(Mark.Band, Series.Grey, [new(x.Low, 0, 1), new(x.High, 0, 1)]);
        foreach (var level in set.Found)
        {
            plot.Add(Mark.Markers, level.Index, level.Scan.Select(term => Pull(level, term.Fit, term.Weight)), $"level {level.Index}");
        }

        return plot;
    }

    public static Plot Tail(VectorTail tail)
    {
        var measured = tail.Levels.Correlator.Measured;
        var index = measured.Operators.ToList().IndexOf(tail.Current);
        var plot = new Plot(Time(0, measured.LastTime), new Axis("rebuilt / measured G(t)", 0, 1.3))
            .Add(Mark.Dashes, Series.Grey, [new(0, 1), new(measured.LastTime, 1)]);
        for (var count = 1; count <= tail.States.Count && index >= 0; count++)
        {
            var ratios = Defined(Enumerable.Range(1, measured.LastTime).Where(t => measured.IsClean(t)), t =>
            {
                var (rebuilt, data) = (tail.At(t, count), measured.Diagonal(index, t));
                return measured.Resampling.TryEstimate(k => rebuilt[k] / data[k]);
            });
            var label = count == 1 ? "1 level" : $"{count} levels";
            plot.Add(Mark.Markers, count - 1, ratios.Select(point => Point.At(point.Time, point.Value)), label);
        }

        return plot;
    }

    private static Plot Unfitted(Axis time, (string Label, List<(int Time, Estimate Value)> Curve)[] curves, bool isSmall)
    {
        var energies = curves.SelectMany(each => each.Curve.Select(point => point.Value));
        var plot = new Plot(time, Energy(energies.Where(energy => energy.Error < 0.2 * energy.Value))) { IsSmall = isSmall };
        foreach (var (style, (label, curve)) in curves.Index())
        {
            AddEffective(plot, style, label, curve);
        }

        return plot;
    }

    private static List<(int Time, Estimate Value)> Eigenvalue(Eigenstates states, int state) =>
        Defined(states.Times.Prepend(states.Reference), t => states.EffectiveEnergy(state, t));

    private static Axis Time(int from, int to) => new("t / a", from - 0.3, to + 0.7) { IsWhole = true };

    private static Axis Time(Levels set) => Time(
        set.States?.Reference ?? 0, Math.Min(set.Correlator.LastTime, set.Found.Max(level => level.Chosen.To) + Beyond));

    private static Axis Energy(IEnumerable<Estimate> energies) => Axis.Around(
        "a E, effective",
        energies.SelectMany(energy => (double[])[Math.Max(0, 0.93 * energy.Value - 2 * energy.Error), 1.07 * energy.Value + 2 * energy.Error]));

    private static List<(int Time, Estimate Value)> Diagonal(Correlator matrix, int index) =>
        Defined(Enumerable.Range(0, matrix.LastTime), t => matrix.EffectiveEnergy(index, t));

    private static List<(int Time, Estimate Value)> Defined(IEnumerable<int> times, Func<int, Estimate?> value) =>
        [.. times.Select(t => (Time: t, Value: value(t)!)).Where(point => point.Value is not null)];

    // An effective energy belongs between its two times. One whose error fills the frame says nothing.
    private static void AddEffective(Plot plot, int style, string label, List<(int Time, Estimate Value)> curve) => plot.Add(
        Mark.Markers,
        style,
        curve.Select(point => Point.At(point.Time + 0.5, point.Value))
            .Where(point => point.YError < plot.Y.High - plot.Y.Low && point.X < plot.X.High),
        label);
}
