using System.Collections.ObjectModel;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>How to read correlators.</summary>
public sealed record CorrelatorOptions
{
    /// <summary>The spec's matrices. Other programs' data that bear none of these names take them in order.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Told of what was left out or had to be inferred. By default it goes to standard error.</summary>
    public Action<string> Warn { get; init; } = problem => Console.Error.WriteLine($"warning: {problem}");
}

/// <summary>All that a file of correlators holds.</summary>
internal sealed record CorrelatorContents(
    string Format, IReadOnlyList<Measurement> Measurements, IReadOnlyDictionary<string, string> Notes)
{
    public CorrelatorContents(string format, IReadOnlyList<Measurement> measurements)
        : this(format, measurements, ReadOnlyDictionary<string, string>.Empty)
    {
    }

    public bool HasChecksums { get; init; }
}
