namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The figures of the form factor.</summary>
internal static class FormFactorPlots
{
    public static Plot Modulus(FormFactorPoints points, FormFactorFit? fit, MeasuredFormFactor? measured)
    {
        var (phase, scale) = (points.Phase, points.Phase.Log.Scale);
        var above = ScatteringPlots.AboveThreshold(phase.Spectrum);
        var overlay = scale.InverseSpacing is null || measured is null ? [] : Overlay(measured, above.High);
        var peak = points.Levels
            .Select(level => level.FormFactor is { } f ? f.Value + Math.Min(f.Error, f.Value) : 0)
            .Concat(overlay.Select(point => point.Y))
            .Append(fit?.At(Math.Pow(phase.RhoMass.Value, 2))?.Value ?? 1)
            .Max();

        var x = above with { Low = overlay.Select(point => 0.95 * point.X).Append(above.Low).Min() };
        var plot = new Plot("form-factor", "The modulus of the form factor.", x, new Axis("|F_π|", 0, 1.12 * peak));
        plot.Add(Mark.Markers, Series.Grey, overlay, measured?.Name);
        ScatteringPlots.AddLevels(plot, points.Levels, level => Point.At(level.Energy * scale.MeV, level.FormFactor));

        double S(double energy) => Math.Pow(energy / scale.MeV, 2);
        var plain = FormFactorModel.Polynomial(0).Baseline(phase.In(0));
        Estimate? Plain(double energy) => phase.IsBound ? null : phase.Log.Resampling.Exact(plain(S(energy)));
        return plot
            .AddCurve(Mark.Dashes, Series.Grey, above.Low, Plain, "GS alone")
            .AddCurve(Mark.Band, Series.Ink, above.Low, energy => fit?.At(S(energy)), "fit");
    }

    /// <summary>The quantity that is fitted, against s.</summary>
    public static Plot Departure(FormFactorFit fit)
    {
        var (scale, unit) = (fit.Scale, Math.Pow(fit.Scale.GeV, 2));
        Point At(ScatteringLevel level) =>
            fit.Departures
                .Where(point => (point.Level.Label, point.Level.Irrep) == (level.Label, level.Irrep))
                .Select(point => Point.At(point.Level.S(0), point.Y).Scaled(unit, 1 / unit))
                .FirstOrDefault(Point.At(0, null));

        // The frame follows the typical error, so that one poor point does not flatten the rest.
        var points = fit.Departures.Select(point => At(point.Level)).ToList();
        var reach = 2 * points.Select(point => point.YError).Order().ElementAt(points.Count / 2);
        var heights = points.SelectMany(point => (double[])[point.Y - reach, point.Y + reach]);
        var plot = new Plot(
            "form-factor-departure",
            "Its departure from the model's baseline, which is what is fitted.",
            Axis.Around(Text.WithUnit("s", scale.SquaredEnergyUnit), points.Select(point => point.X)),
            Axis.Around(Text.WithUnit(fit.Model.DepartureLabel, scale.CoefficientUnit(1)), heights));
        ScatteringPlots.AddLevels(plot, fit.Points.Levels, At);

        var parameters = Enumerable.Range(0, fit.Resampling.Columns).Select(fit.ParametersIn).ToArray();
        Estimate? Fitted(double s) => fit.Resampling.TryEstimate(
            k => fit.Model.Departure(parameters[k], s / unit, fit.Points.Phase.RhoMass[k]) / unit);
        return plot.AddCurve(Mark.Band, Series.Ink, plot.X.Low, Fitted, "fit");
    }

    public static Plot Measured(MeasuredFit fit)
    {
        var points = fit.Data.Points
            .Where(point => point.S <= 1.5 * fit.HighestS)
            .ToLookup(point => point.S <= fit.HighestS, point => Point.At(1000 * Math.Sqrt(point.S), point.Squared));
        var all = points.SelectMany(group => group).ToList();
        var x = Axis.Around("√s (MeV)", all.Select(point => point.X));
        Estimate? Squared(double energy) =>
            fit.Resampling.TryEstimate(k => Math.Pow(fit.In(k)(Math.Pow(energy / 1000, 2)), 2));

        return new Plot("measured", $"{fit.Model.Name}.", x, Axis.Logarithmic("|F_π|²", all.Select(point => point.Y)))
            .Add(Mark.Markers, 0, points[true], fit.Data.Name)
            .Add(Mark.Markers, Series.Grey, points[false], "not fitted")
            .AddCurve(Mark.Band, Series.Ink, all.Min(point => point.X), Squared, "fit");
    }

    private static List<Point> Overlay(MeasuredFormFactor measured, double highest) =>
    [
        .. from point in measured.Points
           let energy = 1000 * Math.Sqrt(point.S)
           let modulus = Math.Sqrt(point.Squared.Value)
           where energy < highest && modulus > 0
           select new Point(energy, modulus, point.Squared.Error / (2 * modulus), Opacity: 0.7),
    ];
}
