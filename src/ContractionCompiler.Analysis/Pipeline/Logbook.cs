namespace ContractionCompiler.Analysis;

/// <summary>What the stages of one analysis have found and warned of, in order. The report is written from it.</summary>
internal sealed class Logbook(Resampling resampling, Parameters parameters)
{
    private readonly List<(string Output, object Result)> entries = [];
    private readonly List<string> warnings = [];
    private string output = "";

    public Resampling Resampling => resampling;

    public Parameters Parameters => parameters;

    public Scale Scale { get; } = new(parameters.FindPositive(ParameterName.InverseSpacing));

    public double BoxSize => parameters.Positive(ParameterName.BoxSize);

    public IReadOnlyList<(string Output, object Result)> Entries => entries;

    public IReadOnlyList<string> Warnings => warnings;

    public IEnumerable<T> All<T>() => entries.Select(entry => entry.Result).OfType<T>();

    /// <summary>The name of the output for which a result was first computed.</summary>
    public string OutputOf(object result) => entries.First(entry => ReferenceEquals(entry.Result, result)).Output;

    /// <summary>The square of a lattice momentum, in lattice units. Only a moving frame needs L.</summary>
    public double Squared(Momentum p) => p.Squared == 0 ? 0 : p.Squared * Math.Pow(2 * Math.PI / BoxSize, 2);

    public T Record<T>(T result)
        where T : class
    {
        entries.Add((output, result));
        return result;
    }

    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Computes a named output. If a stage of it fails, that becomes a warning and the result is null.</summary>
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
