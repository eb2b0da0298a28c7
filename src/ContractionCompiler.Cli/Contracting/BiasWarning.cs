using ContractionCompiler.Correlators;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>Says which correlators are biased at which times, because two quark lines share a noise vector.</summary>
internal static class BiasWarning
{
    private const int MostNames = 6;

    public static void Give(IEnumerable<CorrelatorMatrix> matrices, Action<string> warn)
    {
        var elements =
            from matrix in matrices
            from entry in matrix.Entries()
            where matrix.IsBiased(entry.Sink, entry.Source, entry.T)
            group entry.T by $"{matrix.Name}[{matrix.Sinks[entry.Sink]}, {matrix.Sources[entry.Source]}]";
        var lines = elements.GroupBy(element => Ranges([.. element]), element => element.Key)
            .Select(group => $"\n  t = {group.Key}: {Names([.. group])}").ToList();
        if (lines.Count > 0)
        {
            warn("Two quark lines share a noise vector, so these are marked as biased and kept out of fits:"
                + string.Concat(lines));
        }
    }

    // The members of a run all lie equally far from their places in the list.
    private static string Ranges(int[] times) => string.Join(", ", times.Index()
        .GroupBy(time => time.Item - time.Index, time => time.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private static string Names(string[] names) =>
        string.Join(", ", names.Take(MostNames))
        + (names.Length > MostNames ? $" and {names.Length - MostNames} more" : "");
}
