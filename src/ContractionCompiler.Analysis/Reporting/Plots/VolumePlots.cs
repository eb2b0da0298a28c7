namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The spectrum of each irrep against L: the free levels, the model's, and the measured ones.</summary>
internal static class VolumePlots
{
    private const int Sizes = 32;
    private const int MostIrreps = 24;

    public static Plot[] Of(MesonLevels spectrum, AmplitudeFit? fit)
    {
        var (scale, first) = (spectrum.Log.Scale, spectrum.Levels[0].Volume);
        var amplitude = fit?.In(0) ?? new TMatrix(spectrum.Amplitude, first.In(0).Given);
        var thresholds = spectrum.Amplitude.Channels.Select(each => Math.Sqrt(amplitude.Mesons(each).Threshold))
            .ToList();
        var sides = spectrum.Volumes.Select(volume => volume.Size.Value).ToList();
        var x = new Axis("L", 0.8 * sides.Min(), 1.2 * sides.Max());
        var energies = spectrum.Levels.Select(level => level.Energy.Value).Append(thresholds.Min());
        var y = Axis.Around(Text.WithUnit("E*", scale.EnergyUnit), energies.Select(energy => energy * scale.MeV));

        Plot Draw(IGrouping<Irrep, ScatteringLevel> levels)
        {
            var plot = new Plot($"volume {levels.Key}".Replace("[", "").Replace("]", ""), $"{levels.Key}", x, y)
            {
                IsSmall = true,
            };
            thresholds.ForEach(energy => plot.AddRule(Mark.Line, Series.Grey, (x.Low, x.High), energy * scale.MeV));
            AddCurves(plot, new(spectrum.Amplitude, levels.Key), amplitude, fit is not null, scale.MeV);
            var points = levels.Select(level =>
                Point.At(level.Volume.Size, level.Energy * scale.MeV) with { Opacity = level.IsFitted ? 1 : 0.4 });
            return plot.Add(Mark.Markers, 1, points, "measured");
        }

        return [.. spectrum.Levels.GroupBy(level => level.Irrep).Take(MostIrreps).Select(Draw)];
    }

    private static void AddCurves(Plot plot, ConditionLayout layout, TMatrix amplitude, bool isFitted, double unit)
    {
        // The curves run a little past the frame, which clips them.
        var margin = 0.1 * (plot.Y.High - plot.Y.Low);
        var (low, high) =
            (Math.Pow(Math.Max(0, plot.Y.Low - margin) / unit, 2), Math.Pow((plot.Y.High + margin) / unit, 2));
        var conditions = Enumerable.Range(0, Sizes + 1)
            .Select(i => double.Lerp(plot.X.Low, plot.X.High, (double)i / Sizes))
            .Select(size => new QuantisationCondition(layout, size, amplitude))
            .ToList();
        var free =
            from condition in conditions
            from level in condition.Free.UpTo(high)
            group new Point(condition.BoxSize, Math.Sqrt(level.S) * unit) by (level.Channel, level.Pair);
        var fitted =
            from condition in isFitted ? conditions : []
            from root in Roots(condition, amplitude, low, high)
            group new Point(condition.BoxSize, Math.Sqrt(root.S) * unit) by root.Branch;
        free.ToList().ForEach(curve => plot.Add(Mark.Dashes, Series.Grey, curve, "free"));
        fitted.ToList().ForEach(curve => plot.Add(Mark.Line, 0, curve, "fit"));
    }

    private static List<Root> Roots(QuantisationCondition condition, TMatrix amplitude, double low, double high)
    {
        try
        {
            return new LevelScan(condition, amplitude)
                .Between(Math.Max(low, 1.001 * condition.Lowest), Math.Min(high, condition.Free.Highest))
                .FindAll(root => root.IsPhysical);
        }
        catch (AnalysisException)
        {
            // A form need not be defined beyond the levels that it was fitted to.
            return [];
        }
    }
}
