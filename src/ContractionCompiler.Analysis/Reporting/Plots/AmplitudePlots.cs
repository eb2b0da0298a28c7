namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of an amplitude's poles and form factors.</summary>
internal static class AmplitudePlots
{
    public static Plot Poles(AmplitudeFit fit)
    {
        var (scale, (low, high)) = (fit.Log.Scale, FittedPole.Range(fit));
        Point At(FittedPole pole) => Point.At(pole.Mass, pole.Width * -0.5).Scaled(scale.MeV, scale.MeV);
        var depths = fit.Poles.Select(At).Select(point => point.Y - point.YError);
        var deepest = depths.Append(-0.02 * (high - low) * scale.MeV).Min();
        var plot = new Plot(
            "poles",
            "The poles √s = M − iΓ/2. A sheet is named by the sign of Im k in each channel.",
            new(Text.WithUnit("Re √s", scale.EnergyUnit), low * scale.MeV, high * scale.MeV),
            new(Text.WithUnit("Im √s", scale.EnergyUnit), 1.2 * deepest, -0.15 * deepest));
        foreach (var channel in fit.Amplitude.Channels)
        {
            var threshold = Math.Sqrt(fit.In(0).Mesons(channel).Threshold) * scale.MeV;
            plot.Add(Mark.Dashes, Series.Grey, [new(threshold, plot.Y.Low), new(threshold, plot.Y.High)], "threshold");
        }

        plot.AddRule(Mark.Line, Series.Grey, (plot.X.Low, plot.X.High), 0);
        foreach (var (style, poles) in fit.Poles.GroupBy(pole => $"{pole.Wave.Letter} wave {pole.Sheet}").Index())
        {
            plot.Add(Mark.Markers, style, poles.Select(At), poles.Key);
        }

        return plot;
    }

    public static Plot FormFactor(CurrentFit fit, FormFactorSource source)
    {
        var (spectrum, scale) = (fit.Scattering.Spectrum, fit.Scattering.Log.Scale);
        var x = WavePlots.Energies(spectrum, fit.Scattering.In(0).LowestThreshold);
        var curve = WavePlots.Curve(x, scale, s => fit.Modulus(source, s));
        var points = fit.Isolated
            .Where(each => each.Source == source)
            .Select(each => Point.At(each.Energy * scale.MeV, each.Level.FormFactor))
            .ToList();
        var note = points.Count > 0 ? " Points are from the levels that measure it alone." : "";
        return new Plot(
                $"form-factor-{Kind(source)}-{source.Channel.Name}",
                $"The {Kind(source)} form factor of {source.Channel.Name}.{note}",
                x,
                Axis.Around("|F|", curve.Concat(points).Select(point => point.Y + point.YError).Append(0)))
            .Add(Mark.Band, Series.Ink, curve, "fit")
            .Add(Mark.Markers, 0, points, "levels");
    }

    public static Plot MatrixElements(CurrentFit fit)
    {
        var (scale, resampling) = (fit.Scattering.Log.Scale, fit.Scattering.Log.Resampling);
        Point At(CurrentPoint point) => Point.At(
            point.Measured.Energy.Value * scale.MeV,
            resampling.TryEstimate(k => point.Measured.Squared[k] / fit.Expected(point, k)));
        var points = fit.Points.Select(At).ToList();
        var precise = points.OrderBy(point => point.YError).Take((3 * points.Count + 3) / 4);
        var heights = precise.SelectMany(point => new[] { point.Y - 2 * point.YError, point.Y + 2 * point.YError });
        var plot = new Plot(
            "matrix-elements",
            "Each measured |⟨0|j|n⟩|² over the fitted one.",
            Axis.Around(Text.WithUnit("E*", scale.EnergyUnit), points.Select(point => point.X)),
            Axis.Around("measured / fit", heights.Append(1)));
        return plot.AddRule(Mark.Line, Series.Ink, (plot.X.Low, plot.X.High), 1).Add(Mark.Markers, 0, points);
    }

    public static string Kind(FormFactorSource source) => source.L == 0 ? "scalar" : "vector";
}
