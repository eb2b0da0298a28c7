using System.Numerics;
using System.Text.Json.Nodes;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Correlation matrices as pyerrors' Corr. That format is real, so a matrix "m" is tagged "m", and its imaginary part
/// follows as "m.imag". It has no names for operators, which are therefore known by their order.
/// </summary>
public static class PyerrorsCorrelators
{
    private const string Imaginary = ".imag";

    /// <summary>Whether a file's name says that it is in this format.</summary>
    public static bool IsNamedSo(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".json.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads every Corr of a file, or if it has none, every List and Array as values in time.</summary>
    /// <param name="path">The file.</param>
    /// <param name="names">Names for the matrices in order, which are used if no tag is among them.</param>
    public static IReadOnlyList<Measurement> Read(string path, IReadOnlyList<string>? names = null)
    {
        var all = PyerrorsReader.Read(path).ToLookup(entry => entry.Type == "Corr");
        var entries = (all[true].Any() ? all[true] : all[false].Where(entry => entry.Values.Count > 1)).ToList();
        if (entries is [] or [{ Chain: [] }, ..])
        {
            throw InputException.In(path, "The file holds no Corr, List or Array that was measured on configurations.");
        }

        var links = Links(entries[0]).ToList();
        if (!entries.TrueForAll(entry => Links(entry).SequenceEqual(links)))
        {
            throw InputException.In(path, "Its correlators are not all on the same configurations.");
        }

        var real = entries.FindAll(entry => entry.Name?.EndsWith(Imaginary, StringComparison.Ordinal) != true);
        var given = names is null || real.Exists(entry => names.Contains(entry.Name)) ? [] : names;
        CorrelatorMatrix Matrix(int i, int configuration) => ToMatrix(
            path,
            given.ElementAtOrDefault(i) ?? real[i].Name ?? $"corr{i}",
            (real[i], entries.Find(other => other.Name == real[i].Name + Imaginary)),
            configuration);
        return
        [
            .. links.Select((link, c) =>
                new Measurement(link.Number, [.. real.Select((_, i) => Matrix(i, c))]) { Replica = link.Replica }),
        ];
    }

    /// <summary>
    /// Writes each matrix as a Corr. Biased times are written as they are, and missing ones as undefined.
    /// With weights, the values are ⟨wC⟩/⟨w⟩ and its fluctuations, as pyerrors' own reweighting gives them.
    /// </summary>
    public static void Write(string path, IReadOnlyList<Measurement> measurements)
    {
        var ordered = measurements
            .OrderBy(measurement => measurement.Replica, StringComparer.Ordinal)
            .ThenBy(measurement => measurement.Configuration)
            .ToList();
        if (ordered[0].Matrices.FirstOrDefault(matrix => !IsWholeSquare(matrix)) is { } unfit)
        {
            throw new InputException($"pyerrors' format needs a whole square matrix, and '{unfit.Name}' is not one.");
        }

        PyerrorsWriter.Write(path, ordered[0].Matrices.SelectMany(matrix => (JsonObject[])
        [
            PyerrorsCorr.Entry(ordered, matrix, matrix.Name, value => value.Real),
            PyerrorsCorr.Entry(ordered, matrix, matrix.Name + Imaginary, value => value.Imaginary),
        ]));
    }

    private static IEnumerable<(string Replica, int Number)> Links(PyerrorsEntry entry) =>
        entry.Replicas.Zip(entry.Chain, (replica, link) => (replica, link.Configuration));

    private static bool IsWholeSquare(CorrelatorMatrix matrix) => matrix.Sinks.SequenceEqual(matrix.Sources)
        && Elements(matrix).All(at => matrix.IsMissing(at.Sink, at.Source, at.Time) == matrix.IsMissing(0, 0, at.Time));

    private static CorrelatorMatrix ToMatrix(
        string path, string name, (PyerrorsEntry Real, PyerrorsEntry? Imaginary) parts, int c)
    {
        var (extent, size) = parts.Real.Layout switch
        {
            var layout when parts.Imaginary?.Layout.SequenceEqual(layout) == false => (0, 0),
            [var times] => (times, 1),
            [var times, 1] => (times, 1),
            [var times, var rows, var columns] when rows == columns => (times, rows),
            _ => (0, 0),
        };
        if (extent * size == 0)
        {
            throw InputException.In(path, $"The layout of '{name}' is not that of a square matrix at each time.");
        }

        var matrix = new CorrelatorMatrix(name, History.Unnamed(size), extent) { IsRealOnly = parts.Imaginary is null };
        foreach (var (i, (t, a, b)) in Elements(matrix).Index())
        {
            var value = new Complex(parts.Real.Chain[c].Values[i], parts.Imaginary?.Chain[c].Values[i] ?? 0);
            matrix[a, b, t] = Complex.IsFinite(value) ? value : 0;
            if (!Complex.IsFinite(value))
            {
                matrix.MarkMissing(a, b, t);
            }
        }

        return matrix;
    }

    internal static IEnumerable<(int Time, int Sink, int Source)> Elements(CorrelatorMatrix matrix) =>
        from t in Enumerable.Range(0, matrix.TimeExtent)
        from a in Enumerable.Range(0, matrix.Operators.Count)
        from b in Enumerable.Range(0, matrix.Operators.Count)
        select (t, a, b);
}
