using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Cli.Runs;

/// <summary>The configurations that gave correlators, and what went wrong with the others.</summary>
internal sealed class Harvest(Terminal terminal)
{
    private readonly List<Failure> failures = [];

    public List<Measurement> Measurements { get; } = [];

    public IReadOnlyList<Failure> Failures => failures;

    /// <summary>The lattice's spatial extent, if the inputs tell it.</summary>
    public int? L { get; set; }

    public int Status => failures.Count == 0 ? ExitStatus.Success : failures.Min(failure => failure.Status);

    public void Fail(int configuration, Failure failure)
    {
        var cause = failure.Message.StartsWith(Failure.Prefix, StringComparison.Ordinal)
            ? failure.Message[Failure.Prefix.Length..]
            : failure.Message;
        failures.Add(failure with { Message = $"configuration {configuration}: {cause}" });
        terminal.Note($"error: {failures[^1].Message}");
    }

    /// <summary>Runs one configuration's step, whose failure is reported and does not stop the rest.</summary>
    public void Attempt(int configuration, Action step)
    {
        terminal.Cancellation.ThrowIfCancellationRequested();
        try
        {
            step();
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            Fail(configuration, Failure.Of(error));
        }
    }

    /// <summary>Adds a measurement, unless it has another shape than the first.</summary>
    public void Add(Measurement measurement, int? extent)
    {
        if (Measurements is [var first, ..] && (extent != L || !Shape(first).SequenceEqual(Shape(measurement))))
        {
            throw new InputException($"its lattice or its correlators differ from those of {first.Configuration}.");
        }

        L = extent;
        Measurements.Add(measurement);
    }

    private static IEnumerable<(string, int, int, int)> Shape(Measurement measurement) =>
        measurement.Matrices.Select(m => (m.Name, m.Sinks.Count, m.Sources.Count, m.TimeExtent)).Order();
}
