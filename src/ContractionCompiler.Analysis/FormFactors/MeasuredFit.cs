namespace ContractionCompiler.Analysis;

/// <summary>A form-factor model fitted to measured |F_π|², together with its m_ρ and g. Its unit is the GeV.</summary>
public sealed class MeasuredFit : FormFactorCurve
{
    /// <summary>The charged pion's mass in GeV.</summary>
    internal const double PionMass = 0.13957039;

    internal MeasuredFit(MeasuredFormFactor data, FormFactorModel model, Fit fit, double highestS)
        : base(model, data.Resampling, k => Phase(fit.Parameters[0][k], fit.Parameters[1][k]), fit, Scale.OfGeV) =>
        (Data, RhoMass, Coupling, HighestS) = (data, fit.Parameters[0], fit.Parameters[1], highestS);

    /// <summary>The table.</summary>
    public MeasuredFormFactor Data { get; }

    /// <summary>m_ρ of the Gounaris-Sakurai phase.</summary>
    public Estimate RhoMass { get; }

    /// <summary>g_ρππ.</summary>
    public Estimate Coupling { get; }

    internal static PhaseShift Phase(double rhoMass, double coupling) =>
        new GounarisSakurai(PionMass, rhoMass, coupling);
}

/// <summary>The stage that fits a table of measured |F_π|².</summary>
public static class MeasuredFits
{
    /// <summary>In MeV. Above it the ρ' matters, which none of the models has.</summary>
    internal const double UsualLimit = 1000;

    /// <summary>Fits the ensemble's measured table up to the parameter measuredUpTo, or else 1000 MeV.</summary>
    /// <exception cref="AnalysisException">No table was given, or the fit failed.</exception>
    public static MeasuredFit FitMeasured(this Ensemble ensemble, FormFactorModel model) =>
        ensemble.Measured?.FitInto(ensemble.Log, model)
        ?? throw new AnalysisException("No table of measured |F_π|² was given with --measured, so none is fitted.");

    /// <summary>Fits m_ρ, g and the model's own parameters to the points with √s up to a limit in MeV.</summary>
    /// <exception cref="AnalysisException">The fit failed.</exception>
    public static MeasuredFit FitMeasured(
        this MeasuredFormFactor table, FormFactorModel model, double upTo = UsualLimit)
    {
        var points = table.Points.Where(point => point.S <= Math.Pow(upTo / 1000, 2)).ToList();
        Fit.Model Squared(int _) => p =>
        {
            var curve = model.Curve(MeasuredFit.Phase(p[0], p[1]), p[2..]);
            return i => Math.Pow(curve(points[i].S), 2);
        };

        double[] start = [0.775, 6, .. new double[model.Parameters]];
        var fit = points.Count < start.Length
            ? null
            : Fit.Nonlinear([.. points.Select(point => point.Squared)], Squared, start);
        return fit is null
            ? throw new AnalysisException($"The fit of {model.Name} to {points.Count} points of {table.Name} failed.")
            : new MeasuredFit(table, model, fit, points.Max(point => point.S));
    }

    internal static MeasuredFit FitInto(this MeasuredFormFactor table, Logbook log, FormFactorModel model)
    {
        var fit = table.FitMeasured(model, log.Parameters.FindPositive(ParameterName.MeasuredUpTo) ?? UsualLimit);
        log.Flag($"The fit of {model.Name} to {table.Name}", fit.Quality);
        return log.Record(fit);
    }
}
