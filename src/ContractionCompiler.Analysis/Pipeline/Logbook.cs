namespace ContractionCompiler.Analysis;

/// <summary>
/// What the stages of one analysis have found and warned of, in order. The report is written from it.
/// </summary>
internal sealed class Logbook(Resampling resampling, Parameters parameters)
{
    private readonly List<(string Output, object Result)> entries = [];
    private readonly List<(string? Subject, string Text)> warnings = [];
    private string output = "";

    public Resampling Resampling => resampling;

    public Parameters Parameters => parameters;

    public Scale Scale { get; } = new(parameters.FindPositive(ParameterName.InverseSpacing));

    /// <summary>L in units of the temporal spacing, which is that of all energies.</summary>
    public double BoxSize => parameters.Positive(ParameterName.BoxSize) * Anisotropy;

    /// <summary>Takes a current's |⟨0|j|n⟩|² from units of the spatial spacing to those of the temporal one.</summary>
    public double OverlapUnit => Math.Pow(Anisotropy, -3);

    public double Anisotropy => parameters.FindPositive(ParameterName.Anisotropy) ?? 1;

    public IReadOnlyList<(string Output, object Result)> Entries => entries;

    /// <summary>The operator whose matrix elements a stage has used, and whose amplitudes the report shows.</summary>
    public string? Current { get; set; }

    /// <summary>What is said of several subjects is said once, of them all.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. warnings.Distinct().GroupBy(warning => warning.Text, warning => warning.Subject, (text, subjects) =>
            subjects.First() is null ? text : $"{string.Join(", ", subjects)}: {text}"),
    ];

    public IEnumerable<T> All<T>() => entries.Select(entry => entry.Result).OfType<T>();

    /// <summary>The square of a lattice momentum, in lattice units. Only a moving frame needs L.</summary>
    public double Squared(Momentum p) => p.Squared == 0 ? 0 : p.Squared * Math.Pow(2 * Math.PI / BoxSize, 2);

    public T Record<T>(T result)
        where T : class
    {
        entries.Add((output, result));
        return result;
    }

    public void Warn(string warning) => warnings.Add((null, warning));

    public void Warn(string subject, string problem) => warnings.Add((subject, problem));

    /// <summary>Warns of each doubt about a fit whose result is reported.</summary>
    public FitQuality Flag(string subject, FitQuality quality)
    {
        warnings.AddRange(quality.Doubts.Select(doubt => ((string?)subject, doubt.Explanation)));
        return quality;
    }

    /// <summary>
    /// Computes a named output. If a stage of it fails, that becomes a warning and the result is null.
    /// </summary>
    public T? Attempt<T>(string name, Func<T> compute)
        where T : class
    {
        output = name;
        try
        {
            return compute();
        }
        catch (AnalysisException failure)
        {
            Warn(failure.Message);
            return null;
        }
    }
}
