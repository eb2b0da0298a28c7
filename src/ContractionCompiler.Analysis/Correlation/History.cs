using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>One correlation matrix along the Markov chain, with its operators in the order asked for.</summary>
internal sealed class History
{
    private readonly (CorrelatorMatrix Matrix, int[] Rows)[] chain;
    private readonly Func<string, InputException> error;

    public History(
        string name,
        IReadOnlyList<string>? operators,
        IReadOnlyList<Measurement> measurements,
        Func<string, InputException> error)
    {
        (Name, this.error) = (name, error);
        var first = Find(measurements[0]);
        (Operators, TimeExtent) = (operators ?? first.Operators, first.TimeExtent);
        chain = [.. measurements.Select(Find).Select(matrix => (matrix, RowsOf(matrix)))];
        if (chain.Any(link => link.Matrix.TimeExtent != TimeExtent))
        {
            throw error($"The correlator '{name}' has a different length on different configurations.");
        }
    }

    public string Name { get; }

    public IReadOnlyList<string> Operators { get; }

    public int TimeExtent { get; }

    /// <summary>C_ab(t) on one configuration.</summary>
    public Complex this[int configuration, int a, int b, int t] =>
        chain[configuration].Matrix[chain[configuration].Rows[a], chain[configuration].Rows[b], t];

    /// <summary>The operators of a format that does not name them. They match any others, in order.</summary>
    public static string[] Unnamed(int count) => [.. Enumerable.Range(0, count).Select(a => $"#{a}")];

    /// <summary>Whether any element is biased at this time on any configuration.</summary>
    public bool IsBiased(int t) =>
        chain.Any(link => link.Rows.Any(a => link.Rows.Any(b => link.Matrix.IsBiased(a, b, t))));

    private CorrelatorMatrix Find(Measurement measurement) =>
        measurement.Matrices.FirstOrDefault(matrix => matrix.Name == Name)
        ?? throw error(
            Invariant($"Configuration {measurement.Configuration} has no correlator '{Name}'. ")
            + $"It has: {string.Join(", ", measurement.Matrices.Select(matrix => matrix.Name))}.");

    private int[] RowsOf(CorrelatorMatrix matrix)
    {
        List<string> present =
            [.. matrix.Operators.SequenceEqual(Unnamed(Operators.Count)) ? Operators : matrix.Operators];
        return Operators.FirstOrDefault(name => !present.Contains(name)) is { } missing
            ? throw error(
                $"The correlator '{Name}' has no operator '{missing}'. It has: {string.Join(", ", present)}.")
            : [.. Operators.Select(name => present.IndexOf(name))];
    }
}
