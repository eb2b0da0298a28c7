namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of the spectrum and the phase shift.</summary>
internal static class ScatteringPlots
{
    public const double Degrees = 180 / Math.PI;

    private const int MostLabelledSets = 12;

    /// <summary>Each set's levels in a column, against the free levels and those of the fitted model.</summary>
    public static Plot Levels(Spectrum spectrum, PhaseFit? fit)
    {
        var (scale, sets) = (spectrum.Log.Scale, Sets(spectrum.Levels));
        var threshold = 2 * spectrum.PionMass.Value * scale.MeV;
        var every = 1 + (sets.Count - 1) / 6;
        var x = new Axis("", -0.6, sets.Count - 0.4)
        {
            Ticks = [.. sets.Select((set, i) => ((double)i, every == 1 ? $"{set[0].Irrep}" : $"{set[0].Irrep}".Replace(" ", "")))
                .Where((_, i) => sets.Count <= 8 || i % every == 0)],
        };
        var energies = spectrum.Levels.SelectMany(level => Axis.Span(level.Energy * scale.MeV)).Append(threshold);
        var plot = new Plot(x, Axis.Around(Text.WithUnit("E*", scale.EnergyUnit), energies));

        void Rule(Mark mark, int style, double from, double to, double energy, string label)
        {
            var isNew = plot.Series.All(series => series.Label != label);
            plot.Add(mark, style, energy < plot.Y.High ? [new(from, energy), new(to, energy)] : [], isNew ? label : null);
        }

        Rule(Mark.Line, Series.Grey, x.Low, x.High, threshold, "2m_π and 4m_π");
        Rule(Mark.Line, Series.Grey, x.Low, x.High, 2 * threshold, "2m_π and 4m_π");
        foreach (var (i, set) in sets.Index())
        {
            var box = spectrum.Box(set[0].Irrep);
            var free = box.FreePairs.Select(pair => Math.Sqrt(box.FreeLevel(pair)) * scale.MeV).TakeWhile(energy => energy < plot.Y.High).ToList();
            free.ForEach(energy => Rule(Mark.Dashes, Series.Grey, i - 0.4, i + 0.4, energy, "free"));
            for (var n = 0; fit is not null && n <= free.Count && n < box.FreePairs.Count; n++)
            {
                Rule(Mark.Line, Series.Ink, i - 0.25, i + 0.25, Math.Sqrt(box.Level(fit.In(0), n)) * scale.MeV, "fit");
            }

            plot.Add(Mark.Markers, i, set.Select(level => Point.At(i, level.Energy * scale.MeV)));
        }

        return plot;
    }

    public static Plot Phases(Spectrum spectrum, PhaseFit? fit)
    {
        var y = new Axis("δ₁ (degrees)", -8, 188) { Ticks = [.. Enumerable.Range(0, 5).Select(i => (45.0 * i, $"{45 * i}"))] };
        var (plot, scale) = (new Plot(AboveThreshold(spectrum), y), spectrum.Log.Scale);
        AddLevels(plot, spectrum.Levels, level => level.Delta is { } delta ? Point.At(level.Energy * scale.MeV, delta * Degrees) : null);
        if (fit is not null)
        {
            var phases = Enumerable.Range(0, spectrum.Log.Resampling.Columns).Select(fit.In).ToArray();
            Estimate? Delta(double energy) => spectrum.Log.Resampling.TryEstimate(k =>
            {
                var s = Math.Pow(energy / scale.MeV, 2);
                return Degrees * Math.Atan2(phases[k].Pions.PhaseSpace(s), phases[k].Condition(s).Value);
            });
            plot.AddCurve(Mark.Band, Series.Ink, 2 * spectrum.PionMass.Value * scale.MeV, plot.X.High, Delta, $"{fit.Model.Name} fit");
        }

        return plot;
    }

    /// <summary>An axis of E* from the threshold to past the highest level.</summary>
    public static Axis AboveThreshold(Spectrum spectrum)
    {
        var (scale, threshold) = (spectrum.Log.Scale, 2 * spectrum.PionMass.Value);
        var highest = spectrum.Levels.Select(level => level.Energy.Value + level.Energy.Error).Append(1.1 * threshold).Max();
        return new Axis(Text.WithUnit("E*", scale.EnergyUnit), threshold * scale.MeV, (1.06 * highest - 0.06 * threshold) * scale.MeV);
    }

    /// <summary>Adds each set in the style that it has in every figure.</summary>
    public static void AddLevels(Plot plot, IEnumerable<ScatteringLevel> levels, Func<ScatteringLevel, Point?> point)
    {
        var sets = Sets(levels);
        foreach (var (style, set) in sets.Index())
        {
            plot.Add(Mark.Markers, style, set.Select(point).OfType<Point>(), sets.Count <= MostLabelledSets ? set[0].Name : null);
        }
    }

    private static List<ScatteringLevel[]> Sets(IEnumerable<ScatteringLevel> levels) =>
        [.. levels.GroupBy(level => (level.Name, level.Irrep)).Select(set => set.ToArray())];
}
