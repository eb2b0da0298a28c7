using ContractionCompiler.Analysis.Reporting;

namespace ContractionCompiler.Analysis;

/// <summary>The analysis of any two spinless mesons that starts from tables of levels.</summary>
public static class AmplitudeAnalysis
{
    private static readonly string[] Settings =
    [
        ParameterName.InverseSpacing, ParameterName.InverseSpacingError, ParameterName.Anisotropy,
        ParameterName.Shrinkage, ParameterName.FitBelow,
    ];

    /// <summary>Fits an amplitude to the levels of one or more ensembles.</summary>
    /// <exception cref="AnalysisException">The fit failed.</exception>
    public static AmplitudeFit Fit(IReadOnlyList<LevelFiles> files, Amplitude amplitude, Parameters parameters) =>
        AmplitudeFits.Fit(Read(files, amplitude, parameters));

    /// <summary>
    /// The same, and writes the files of <see cref="AnalysisProgram.Run"/>. A fit that fails is reported.
    /// </summary>
    public static AnalysisSummary Run(
        IReadOnlyList<LevelFiles> files, Amplitude amplitude, Parameters parameters, string folder,
        ReportOptions? options = null)
    {
        var levels = Read(files, amplitude, parameters);
        levels.Log.Attempt("amplitude", () => AmplitudeFits.Fit(levels));
        return Write(levels.Log, folder, options);
    }

    /// <summary>
    /// Finds each level's phase shift in one wave, for mesons of the masses m1 and m2, or both of mPi, and fits a form.
    /// </summary>
    public static AnalysisSummary Run(
        IReadOnlyList<LevelFiles> files, int l, WaveForm form, Parameters parameters, string folder,
        ReportOptions? options = null)
    {
        var arePions = parameters.Find(ParameterName.PionMass) is not null;
        var (first, second) = arePions ? (ParameterName.PionMass, ParameterName.PionMass) : ("m1", "m2");
        var tables = new VolumeTables(files, [first, second], parameters);
        form = form == WaveForm.Usual ? SingleWave.Usual(l, tables.Count) : form;
        var wave = new SingleWave(l, form, first, second, tables.AreEqual(first, second));
        RefuseUnknown(wave.Amplitude, parameters);
        var levels = tables.ToLevels(wave.Amplitude);
        if (form != WaveForm.None)
        {
            levels.Log.Attempt("amplitude", () => AmplitudeFits.Fit(levels, wave.Starts(levels)));
        }

        return Write(levels.Log, folder, options);
    }

    private static MesonLevels Read(IReadOnlyList<LevelFiles> files, Amplitude amplitude, Parameters parameters)
    {
        RefuseUnknown(amplitude, parameters);
        return new VolumeTables(files, amplitude.Given, parameters).ToLevels(amplitude);
    }

    private static void RefuseUnknown(Amplitude amplitude, Parameters parameters)
    {
        var errors = amplitude.Given.Append(ParameterName.BoxSize).Select(name => name + UncertainInput.Suffix);
        parameters.RefuseUnknown([ParameterName.BoxSize, .. amplitude.ParameterNames, .. errors, .. Settings]);
    }

    private static AnalysisSummary Write(Logbook log, string folder, ReportOptions? options) =>
        new Report(log, (options ?? new()) with { Title = options?.Title ?? "Phase shifts" }).Write(folder);
}
