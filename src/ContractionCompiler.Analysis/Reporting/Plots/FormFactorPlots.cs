namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of the form factor.</summary>
internal static class FormFactorPlots
{
    public static Plot Modulus(FormFactorPoints points, FormFactorFit? fit, MeasuredFormFactor? measured)
    {
        var (phase, scale) = (points.Phase, points.Phase.Log.Scale);
        var x = ScatteringPlots.AboveThreshold(phase.Spectrum);
        var overlay = (scale.InverseSpacing is null ? [] : measured?.Points ?? [])
            .Select(point => (Energy: 1000 * Math.Sqrt(point.S), Modulus: Math.Sqrt(point.Squared.Value), point.Squared.Error))
            .Select(point => new Point(point.Energy, point.Modulus, point.Error / (2 * point.Modulus), Opacity: 0.7))
            .Where(point => point.IsFinite && point.X < x.High)
            .ToList();
        var peak = points.Levels
            .Select(level => level.FormFactor is { } f ? f.Value + Math.Min(f.Error, f.Value) : 1)
            .Concat(overlay.Select(point => point.Y))
            .Append(fit?.At(Math.Pow(phase.RhoMass.Value, 2))?.Value ?? 1)
            .Max();

        var threshold = x.Low;
        x = x with { Low = overlay.Select(point => 0.95 * point.X).Append(threshold).Min() };
        var plot = new Plot(x, new Axis("|F_π|", 0, 1.12 * peak)).Add(Mark.Markers, Series.Grey, overlay, measured?.Name);
        ScatteringPlots.AddLevels(
            plot, points.Levels, level => level.FormFactor is { } f ? Point.At(level.Energy * scale.MeV, f) : null);
        if (!phase.IsBound)
        {
            var plain = FormFactorModel.Polynomial(0).Baseline(phase.In(0));
            Estimate? Plain(double energy) => phase.Log.Resampling.Exact(plain(Math.Pow(energy / scale.MeV, 2)));
            plot.AddCurve(Mark.Dashes, Series.Grey, threshold, x.High, Plain, "Gounaris-Sakurai");
        }

        return fit is null ? plot : plot.AddCurve(Mark.Band, Series.Ink, threshold, x.High, energy => fit.At(Math.Pow(energy / scale.MeV, 2)), "fit");
    }

    /// <summary>The quantity that is fitted, against s.</summary>
    public static Plot Departure(FormFactorFit fit)
    {
        var unit = Math.Pow(fit.Scale.GeV, 2);
        var points = fit.Departures.ToDictionary(
            point => point.Level, point => Point.At(point.Level.S(0) * unit, point.Y * (1 / unit)));
        var typical = points.Values.Select(point => point.YError).Order().ElementAt(points.Count / 2);
        var y = Axis.Around(
            Text.WithUnit(fit.Model.DepartureLabel, fit.Scale.CoefficientUnit(1)),
            points.Values.SelectMany(point => (double[])[point.Y - 2 * typical, point.Y + 2 * typical]));
        var plot = new Plot(Axis.Around(Text.WithUnit("s", fit.Scale.SquaredEnergyUnit), points.Values.Select(point => point.X)), y);

        ScatteringPlots.AddLevels(plot, fit.Points.Levels, level => points.TryGetValue(level, out var point) ? point : null);
        var parameters = Enumerable.Range(0, fit.Resampling.Columns).Select(fit.ParametersIn).ToArray();
        Estimate? Fitted(double s) =>
            fit.Resampling.TryEstimate(k => fit.Model.Departure(parameters[k], s / unit, fit.Points.Phase.RhoMass[k]) / unit);
        return plot.AddCurve(Mark.Band, Series.Ink, plot.X.Low, plot.X.High, Fitted, "fit");
    }

    public static Plot Measured(MeasuredFit fit)
    {
        var points = fit.Data.Points
            .Where(point => point.S <= 1.5 * fit.HighestS)
            .ToLookup(point => point.S <= fit.HighestS, point => Point.At(1000 * Math.Sqrt(point.S), point.Squared));
        var all = points.SelectMany(group => group).ToList();
        Estimate? Squared(double energy) => fit.Resampling.TryEstimate(k => Math.Pow(fit.In(k)(Math.Pow(energy / 1000, 2)), 2));
        return new Plot(Axis.Around("√s (MeV)", all.Select(point => point.X)), Axis.Logarithmic("|F_π|²", all.Select(point => point.Y)))
            .Add(Mark.Markers, 0, points[true], fit.Data.Name)
            .Add(Mark.Markers, Series.Grey, points[false], "not fitted")
            .AddCurve(Mark.Band, Series.Ink, all.Min(point => point.X), all.Max(point => point.X), Squared, "fit");
    }
}
