using ContractionCompiler.Correlators;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Compares two results for one configuration.</summary>
internal static class Agreement
{
    /// <summary>Whether all are zero, as any spec's would be from the same input.</summary>
    public static bool IsVoid(Measurement result) =>
        result.Matrices.All(matrix => matrix.Entries().All(at => matrix[at.Sink, at.Source, at.T] == 0));

    /// <summary>Whether they have the same names and flags, and values within a relative tolerance.</summary>
    public static bool Holds(Measurement first, Measurement second, double tolerance) =>
        first.Matrices.Count == second.Matrices.Count
        && first.Matrices.Zip(second.Matrices).All(pair => Holds(pair.First, pair.Second, tolerance));

    private static bool Holds(CorrelatorMatrix first, CorrelatorMatrix second, double tolerance)
    {
        if ((first.Name, first.TimeExtent) != (second.Name, second.TimeExtent)
            || !first.Sinks.SequenceEqual(second.Sinks) || !first.Sources.SequenceEqual(second.Sources))
        {
            return false;
        }

        // Operators have any normalisation, and an element may cancel, so each is measured by its row and column.
        var (rows, columns) = (new double[first.Sinks.Count], new double[first.Sources.Count]);
        foreach (var (a, b, t) in first.Entries())
        {
            var size = first[a, b, t].Magnitude;
            (rows[a], columns[b]) = (Math.Max(rows[a], size), Math.Max(columns[b], size));
        }

        return first.Entries().All(at => Matches(at.Sink, at.Source, at.T));

        bool Matches(int a, int b, int t) => first.IsBiased(a, b, t) == second.IsBiased(a, b, t)
            && (first[a, b, t] - second[a, b, t]).Magnitude <= tolerance * Math.Min(rows[a], columns[b]);
    }
}
