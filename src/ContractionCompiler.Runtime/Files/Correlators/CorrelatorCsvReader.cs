using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Reads rows in any order. Matrices and operators keep the order in which they first appear. Each configuration must
/// have every element of every matrix at every time, exactly once.
/// </summary>
internal sealed class CorrelatorCsvReader
{
    private const int LongestTime = 100_000;
    private const int MostQuoted = 20;

    private readonly string path;
    private readonly OrderedDictionary<string, Outline> outlines = [];
    private readonly SortedSet<int> configurations = [];
    private readonly Dictionary<Key, (Complex Value, bool IsBiased, int Line)> entries;

    private CorrelatorCsvReader(CsvTable table)
    {
        (path, entries) = (table.Path, new(table.Rows.Count));
        foreach (var row in table.Rows)
        {
            var key = ReadKey(row);
            if (!entries.TryAdd(key, (new Complex(row.Number("re"), row.Number("im")), IsBiased(row), row.Line)))
            {
                throw row.Error($"This row repeats line {entries[key].Line}: {Describe(key)}.");
            }
        }
    }

    public static IReadOnlyList<Measurement> Read(string path)
    {
        var reader = new CorrelatorCsvReader(CsvTable.Read(path, CorrelatorCsvWriter.Columns));
        reader.RefuseMissingRows();
        return [.. reader.configurations.Select(reader.Measure)];
    }

    private static bool IsBiased(CsvRow row) => row.Has(CorrelatorCsvWriter.BiasColumn)
        && row.Text(CorrelatorCsvWriter.BiasColumn).ToUpperInvariant() switch
        {
            "TRUE" => true,
            "FALSE" => false,
            _ => row.WholeNumber(CorrelatorCsvWriter.BiasColumn) is var flag and (0 or 1)
                ? flag == 1
                : throw row.Error(CorrelatorCsvWriter.BiasColumn, "is neither 0 nor 1."),
        };

    private Key ReadKey(CsvRow row)
    {
        var (configuration, name, t) = (row.WholeNumber("config"), row.Text("correlator"), row.WholeNumber("t"));
        if (t is < 0 or >= LongestTime)
        {
            throw row.Error("t", $"is not a time from 0 to {LongestTime - 1}.");
        }

        if (!outlines.TryGetValue(name, out var outline, out var matrix))
        {
            (outline, matrix) = (new Outline(), outlines.Count);
            outlines.Add(name, outline);
        }

        configurations.Add(configuration);
        outline.TimeExtent = Math.Max(outline.TimeExtent, t + 1);
        var (sink, source) = (outline.IndexOf(row.Text("sink")), outline.IndexOf(row.Text("source")));
        return new Key(configuration, matrix, sink, source, t);
    }

    // The count comes first, so that a stray name or time cannot cause a huge allocation.
    private void RefuseMissingRows()
    {
        var expected = configurations.Count * outlines.Values.Sum(o => Math.Pow(o.Operators.Count, 2) * o.TimeExtent);
        if (entries.Count < expected)
        {
            var keys =
                from configuration in configurations
                from outline in outlines.Values.Index()
                from entry in CorrelatorMatrix.Entries(outline.Item.Operators.Count, outline.Item.TimeExtent)
                select new Key(configuration, outline.Index, entry.Sink, entry.Source, entry.T);
            var first = keys.First(key => !entries.ContainsKey(key));

            // The names show up a misspelt one, which makes rows seem to be missing.
            var operators = Quote(outlines.GetAt(first.Matrix).Value.Operators.Keys);
            throw InputException.In(
                path,
                $"Rows are missing ({expected - entries.Count:F0}), the first being {Describe(first)}. "
                + $"That correlator has the operators {operators}, and the file has {Quote(outlines.Keys)}.");
        }
    }

    private static string Quote(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostQuoted).Select(name => $"'{name}'")) + (names.Count > MostQuoted ? ", …" : "");

    private Measurement Measure(int configuration) =>
        new(configuration, [.. Enumerable.Range(0, outlines.Count).Select(matrix => Collect(configuration, matrix))]);

    private CorrelatorMatrix Collect(int configuration, int index)
    {
        var (name, outline) = outlines.GetAt(index);
        var matrix = new CorrelatorMatrix(name, outline.Operators.Keys, outline.TimeExtent);
        foreach (var (sink, source, t) in matrix.Entries())
        {
            (matrix[sink, source, t], var isBiased, _) = entries[new Key(configuration, index, sink, source, t)];
            if (isBiased)
            {
                matrix.MarkBiased(sink, source, t);
            }
        }

        return matrix;
    }

    private string Describe(Key key)
    {
        var (name, outline) = outlines.GetAt(key.Matrix);
        var (sink, source) = (outline.Operators.GetAt(key.Sink).Key, outline.Operators.GetAt(key.Source).Key);
        return $"config {key.Configuration}, correlator '{name}', sink '{sink}', source '{source}', t = {key.T}";
    }

    private readonly record struct Key(int Configuration, int Matrix, int Sink, int Source, int T)
    {
        public override int GetHashCode() => HashCode.Combine(Configuration, Matrix, Sink, Source, T);
    }

    private sealed class Outline
    {
        public OrderedDictionary<string, int> Operators { get; } = [];

        public int TimeExtent { get; set; }

        public int IndexOf(string name) =>
            Operators.TryAdd(name, Operators.Count) ? Operators.Count - 1 : Operators[name];
    }
}
