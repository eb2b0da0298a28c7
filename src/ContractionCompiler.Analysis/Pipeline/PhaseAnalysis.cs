using ContractionCompiler.Analysis.Reporting;

namespace ContractionCompiler.Analysis;

/// <summary>The analysis that starts from a table of levels, or from measured |F_π|² alone.</summary>
public static class PhaseAnalysis
{
    private static readonly (string Name, FormFactorModel Model)[] FormFactorModels =
    [
        ("polynomial", FormFactorModel.Polynomial(2)),
        ("free_c0", FormFactorModel.FreePolynomial(2)),
        ("omnes2", FormFactorModel.Omnes(2)),
        ("omnes3", FormFactorModel.Omnes(3)),
    ];

    /// <summary>The parameters that may be given. A table of levels needs L and mPi.</summary>
    public static IReadOnlyList<string> ParameterNames => ParameterName.OfLevelTables;

    /// <summary>
    /// Finds each level's phase shift and, unless <paramref name="model"/> is null, fits the spectrum and any form
    /// factors. Writes the same files as <see cref="AnalysisProgram.Run"/>.
    /// </summary>
    public static AnalysisSummary Run(
        LevelTable table, Parameters parameters, PhaseModel? model, string folder, ReportOptions? options = null)
    {
        options ??= new ReportOptions();
        var log = Analyse(table, parameters, model);
        if (model is not null && options.Measured is { } measured)
        {
            log.Attempt("measured", () => measured.FitInto(log, FormFactorModels[0].Model));
        }

        return new Report(log, options with { Title = options.Title ?? "Phase shifts" }).Write(folder);
    }

    /// <summary>Fits each form-factor model to a measured table, and writes fit.csv and the report.</summary>
    public static AnalysisSummary Run(
        MeasuredFormFactor table, Parameters parameters, string folder, ReportOptions? options = null)
    {
        var log = new Logbook(table.Resampling, parameters);
        foreach (var (name, model) in FormFactorModels)
        {
            if (log.Attempt(name, () => table.FitInto(log, model)) is { } fit && model == FormFactorModels[0].Model)
            {
                log.Attempt(name, () => log.Record(MuonAnomaly.Integrate(fit)));
            }
        }

        options ??= new ReportOptions();
        return new Report(log, options with { Title = options.Title ?? "The measured form factor" }).Write(folder);
    }

    internal static Logbook Analyse(LevelTable table, Parameters parameters, PhaseModel? model)
    {
        var spectrum = table.ToSpectrum(parameters);
        var log = spectrum.Log;
        spectrum = parameters.FindPositive(ParameterName.FitBelow) is { } limit ? spectrum.FitBelow(limit) : spectrum;
        var phase = model is null ? null : log.Attempt("phase", () => spectrum.FitPhaseShift(model));
        if (phase is not null && spectrum.Levels.Any(level => level.FormFactor is not null))
        {
            FitFormFactors(log.Record(new FormFactorPoints(phase, spectrum.Levels)));
        }

        if (phase is not null && parameters.Find(ParameterName.FWave) is { } degrees)
        {
            log.Attempt("fWave", () =>
                log.All<FormFactorFit>().FirstOrDefault()?.FWaveShift(degrees) ?? phase.FWaveShift(degrees));
        }

        return log;
    }

    internal static void FitFormFactors(FormFactorPoints points)
    {
        var log = points.Phase.Log;
        var fits = FormFactorModels
            .Select(each => log.Attempt(each.Name, () => points.FitFormFactor(each.Model)))
            .ToList();
        if (fits[0] is { } paper && log.Scale.InverseSpacing is not null)
        {
            log.Attempt(FormFactorModels[0].Name, paper.TwoPionAnomaly);
        }
    }
}
