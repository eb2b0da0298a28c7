namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of the spectrum and the phase shift.</summary>
internal static class ScatteringPlots
{
    public const double Degrees = 180 / Math.PI;

    private const int MostLabelledSets = 12;

    /// <summary>How many names of irreps fit under a figure in full.</summary>
    private const int RoomyColumns = 6;

    /// <summary>Each set's levels in a column, against the free levels and those of the fitted model.</summary>
    public static Plot Levels(Spectrum spectrum, PhaseFit? fit)
    {
        var (scale, sets) = (spectrum.Log.Scale, Sets(spectrum.Levels));
        var threshold = spectrum.PionMass * (2 * scale.MeV);
        var energies = spectrum.Levels.Select(level => level.Energy * scale.MeV).Append(threshold);
        var plot = new Plot(
            "spectrum",
            "The spectrum against the free two-pion levels and the thresholds.",
            Columns(sets),
            Axis.Around(Text.WithUnit("E*", scale.EnergyUnit), energies, errors: 1));

        plot.AddRule(Mark.Line, Series.Grey, (plot.X.Low, plot.X.High), threshold.Value, "2m_π and 4m_π");
        plot.AddRule(Mark.Line, Series.Grey, (plot.X.Low, plot.X.High), 2 * threshold.Value);
        foreach (var (column, set) in sets.Index())
        {
            AddPredictions(plot, column, spectrum.Box(set[0].Irrep), fit?.In(0), scale);
            plot.Add(Mark.Markers, column, set.Select(level => Point.At(column, level.Energy * scale.MeV)));
        }

        return plot;
    }

    public static Plot Phases(Spectrum spectrum, PhaseFit? fit)
    {
        var (unit, resampling) = (spectrum.Log.Scale.MeV, spectrum.Log.Resampling);

        // δ₁ is defined modulo 180°, so a point is drawn as near as it can be to where the fit puts its level.
        Point At(ScatteringLevel level)
        {
            var point = Point.At(level.Energy, level.Delta).Scaled(unit, Degrees);
            var near = fit is null ? point.Y : Degrees * fit.In(0).Delta(fit.Prediction(level) ?? level.S(0));
            return point with { Y = near + Math.IEEERemainder(point.Y - near, 180) };
        }

        var y = Axis.Around("δ₁ (degrees)", [0, 180, .. spectrum.Levels.Select(level => At(level).Y)]);
        var ticks = Enumerable.Range(-2, 9).Select(i => 45.0 * i).Where(at => at > y.Low && at < y.High);
        var plot = new Plot(
            "phase-shift",
            "The phase shift, modulo 180°. A point's two errors are fully correlated.",
            AboveThreshold(spectrum),
            y with { Ticks = [.. ticks.Select(at => (at, Notation.Fixed(at, 0).Replace('-', '−')))] });
        AddLevels(plot, spectrum.Levels, At);
        if (fit is null)
        {
            return plot;
        }

        var phases = Enumerable.Range(0, resampling.Columns).Select(fit.In).ToArray();
        Estimate? Delta(double energy) =>
            resampling.TryEstimate(k => Degrees * phases[k].Delta(Math.Pow(energy / unit, 2)));
        return plot.AddCurve(Mark.Band, Series.Ink, plot.X.Low, Delta, $"{fit.Model.Name} fit");
    }

    /// <summary>An axis of E* from the threshold to past the highest level.</summary>
    public static Axis AboveThreshold(Spectrum spectrum)
    {
        var (scale, threshold) = (spectrum.Log.Scale, 2 * spectrum.PionMass.Value);
        var tops = spectrum.Levels.Select(level => level.Energy.Value + level.Energy.Error);
        var highest = double.Lerp(threshold, tops.Append(1.1 * threshold).Max(), 1.06);
        return new Axis(Text.WithUnit("E*", scale.EnergyUnit), threshold * scale.MeV, highest * scale.MeV);
    }

    /// <summary>Adds each set in the style that it has in every figure.</summary>
    public static void AddLevels(Plot plot, IEnumerable<ScatteringLevel> levels, Func<ScatteringLevel, Point> point)
    {
        var sets = Sets(levels);
        foreach (var (style, set) in sets.Index())
        {
            plot.Add(Mark.Markers, style, set.Select(point), sets.Count <= MostLabelledSets ? set[0].Name : null);
        }
    }

    private static void AddPredictions(Plot plot, int column, Box box, PhaseShift? phase, Scale scale)
    {
        var below = 0.0;
        for (var n = 0; n < box.FreePairs.Count && below < plot.Y.High; n++)
        {
            below = Math.Sqrt(box.FreeLevel(box.FreePairs[n])) * scale.MeV;
            var fitted = phase is null ? double.NaN : Math.Sqrt(box.Level(phase, n)) * scale.MeV;
            plot.AddRule(Mark.Dashes, Series.Grey, (column - 0.4, column + 0.4), below, "free");
            plot.AddRule(Mark.Line, Series.Ink, (column - 0.25, column + 0.25), fitted, "fit");
        }
    }

    // Crowded columns have their names on two lines, and only some have one if there are very many.
    private static Axis Columns(List<ScatteringLevel[]> sets)
    {
        var ticks = sets
            .Select((set, column) => (At: (double)column, Text: set[0].Irrep.ToString()))
            .Select(tick => sets.Count <= RoomyColumns ? tick : tick with { Text = tick.Text.Replace(' ', '\n') })
            .Where((_, column) => column % (1 + (sets.Count - 1) / MostLabelledSets) == 0);
        return new Axis("", -0.6, sets.Count - 0.4) { Ticks = [.. ticks] };
    }

    private static List<ScatteringLevel[]> Sets(IEnumerable<ScatteringLevel> levels) =>
        [.. levels.GroupBy(level => (level.Name, level.Irrep)).Select(set => set.ToArray())];
}
