using ContractionCompiler.Analysis.Reporting;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>A top-level <c>let</c> of a spec: its name, and the generated member that computes it.</summary>
public sealed record Output(string Name, Func<Ensemble, object> Compute);

/// <summary>An amplitude of a spec, and its name there.</summary>
public sealed record NamedAmplitude(string Name, Amplitude Amplitude);

/// <summary>All the analysis of one spec. The generator emits one of these for each.</summary>
public sealed class AnalysisProgram(string name)
{
    /// <summary>The spec's module name.</summary>
    public string Name => name;

    /// <summary>The parameters that must be whole numbers, such as times.</summary>
    public IReadOnlyList<string> WholeParameters { get; init; } = [];

    /// <summary>The other parameters that must be given.</summary>
    public IReadOnlyList<string> RealParameters { get; init; } = [];

    /// <summary>The parameters that may be given with an error, as zV is with zVErr.</summary>
    public IReadOnlyList<string> UncertainParameters { get; init; } = [];

    /// <summary>The parameters in the operators. They act when correlators are contracted.</summary>
    public IReadOnlyList<string> OperatorParameters { get; init; } = [];

    /// <summary>How the spec resamples, unless the parameters say otherwise.</summary>
    public Func<Parameters, ErrorMethod> Errors { get; init; } = _ => ErrorMethod.Jackknife;

    /// <summary>The correlation matrices.</summary>
    public IReadOnlyList<Output> Matrices { get; init; } = [];

    /// <summary>The analyses.</summary>
    public IReadOnlyList<Output> Outputs { get; init; } = [];

    /// <summary>The amplitudes.</summary>
    public IReadOnlyList<NamedAmplitude> Amplitudes { get; init; } = [];

    /// <summary>The quark-line diagrams of the matrices, one of each shape.</summary>
    public IReadOnlyList<ReportDiagram> Diagrams { get; init; } = [];

    /// <summary>The parameters that must be given.</summary>
    public IReadOnlyList<string> RequiredParameters => [.. RealParameters.Union(WholeParameters)];

    /// <summary>The parameters that may be given, the required ones first.</summary>
    public IReadOnlyList<string> ParameterNames =>
    [
        .. RequiredParameters
            .Concat(UncertainParameters.Select(parameter => parameter + UncertainInput.Suffix))
            .Concat(Amplitudes.SelectMany(each => each.Amplitude.ParameterNames.Except(each.Amplitude.Given)))
            .Concat(Amplitudes.Count > 0 ? [ParameterName.FitBelow] : [])
            .Union(ParameterName.OfEnsembles, StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>Refuses missing and ill-formed parameters, before any long work is done.</summary>
    public void Check(Parameters parameters)
    {
        if (RequiredParameters.Where(required => parameters.Find(required) is null).ToList() is [_, ..] missing)
        {
            throw new InputException($"The analysis of {Name} needs '{string.Join("', '", missing)}'. "
                + $"Give --set {string.Join(" ", missing.Select(parameter => $"{parameter}=VALUE"))}.");
        }

        foreach (var whole in WholeParameters.Append(ParameterName.Seed).Append(ParameterName.FreeShift))
        {
            parameters.FindWhole(whole);
        }

        parameters.FindPositive(ParameterName.BoxSize);
        parameters.FindPositive(ParameterName.InverseSpacing);
        parameters.FindPositive(ParameterName.Anisotropy);
        parameters.FindWhole(ParameterName.SourceSlice);
        UncertainInput.Among(parameters, UncertainParameters.Append(ParameterName.InverseSpacing));
        parameters.FindShare(ParameterName.Shrinkage);
        Errors(parameters).With(parameters);
    }

    /// <summary>Resamples measurements as the spec says, for its typed members.</summary>
    public Ensemble Resample(
        IEnumerable<Measurement> measurements, Parameters parameters, ReportOptions? options = null) =>
        new(measurements, parameters, Errors(parameters))
        {
            Measured = options?.Measured,
            DataFile = options?.DataFile,
            ReadsExtent = !RequiredParameters.Concat(OperatorParameters).Contains("t"),
        };

    /// <summary>
    /// Computes every output, and writes levels.csv, fit.csv, report.html, results.json.gz, figures and tables into a
    /// folder. A fit that fails is reported, and the rest goes on.
    /// </summary>
    public AnalysisSummary Run(
        IReadOnlyList<Measurement> measurements, Parameters parameters, string folder, ReportOptions? options = null)
    {
        Check(parameters);
        options ??= new ReportOptions();
        var ensemble = Resample(measurements, parameters, options);
        var log = ensemble.Log;
        WarnOfIdleParameters(ensemble);
        var matrices = PresentMatrices(ensemble)
            .Select(matrix => matrix.Compute(ensemble))
            .OfType<Correlator>()
            .ToList();
        foreach (var output in Outputs)
        {
            if (log.Attempt(output.Name, () => output.Compute(ensemble)) is Correlator derived)
            {
                log.Record(derived with { Name = output.Name });
            }
        }

        foreach (var matrix in matrices.Except(log.All<ChainMemory>().Select(memory => memory.Correlator)).ToList())
        {
            var times = Enumerable.Range(0, matrix.Axis.Extent).Where(t => matrix.Axis.Locate(t) is not null);
            matrix.MeasureAutocorrelation(times.MinBy(t => Math.Abs(t - matrix.Axis.Extent / 6)));
        }

        var report = new Report(log, options with { Title = options.Title ?? Name }, ensemble) { Diagrams = Diagrams };
        return report.Write(folder);
    }

    private void WarnOfIdleParameters(Ensemble ensemble)
    {
        var idle = OperatorParameters
            .Except(RequiredParameters, StringComparer.OrdinalIgnoreCase)
            .Where(parameter =>
                ensemble.DataFile is not null && ensemble.Log.Parameters.Find(parameter) is not (null or 1));
        foreach (var parameter in idle)
        {
            ensemble.Log.Warn($"{parameter} acts in the contraction, so it scales nothing here: the correlators are "
                + "used as they were stored. To scale a stored current, use the stage renormalise.");
        }
    }

    // A matrix that the file lacks is an error only if an analysis asks for it, or if the file has none of them.
    private IEnumerable<Output> PresentMatrices(Ensemble ensemble)
    {
        var present = Matrices.ToLookup(matrix => ensemble.MatrixNames.Contains(matrix.Name));
        if (present[false].Any())
        {
            ensemble.Log.Warn($"The data hold no {string.Join(", ", present[false].Select(matrix => matrix.Name))}.");
        }

        return present[true].Any() ? present[true] : Matrices;
    }
}
