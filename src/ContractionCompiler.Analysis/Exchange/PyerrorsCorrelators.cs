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

    /// <summary>Reads every Corr of a file. An undefined time is kept out of fits.</summary>
    /// <param name="path">The file.</param>
    /// <param name="names">Names for the matrices in order, which are used if no tag is among them.</param>
    public static IReadOnlyList<Measurement> Read(string path, IReadOnlyList<string>? names = null)
    {
        var entries = PyerrorsReader.Read(path).Where(entry => entry.Type == "Corr").ToList();
        if (entries.Count == 0)
        {
            throw InputException.In(path, "The file holds no Corr.");
        }

        var numbers = entries[0].Chain.Select(link => link.Configuration).ToList();
        if (!entries.TrueForAll(entry => entry.Chain.Select(link => link.Configuration).SequenceEqual(numbers)))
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
        return [.. numbers.Select((number, c) => new Measurement(number, [.. real.Select((_, i) => Matrix(i, c))]))];
    }

    /// <summary>Writes each matrix as a Corr. Biased times are written as they are.</summary>
    public static void Write(string path, IReadOnlyList<Measurement> measurements)
    {
        var ordered = measurements.OrderBy(measurement => measurement.Configuration).ToList();
        PyerrorsWriter.Write(path, ordered[0].Matrices.SelectMany(matrix => (JsonObject[])
        [
            Entry(ordered, matrix, matrix.Name, value => value.Real),
            Entry(ordered, matrix, matrix.Name + Imaginary, value => value.Imaginary),
        ]));
    }

    private static CorrelatorMatrix ToMatrix(
        string path, string name, (PyerrorsEntry Real, PyerrorsEntry? Imaginary) parts, int c)
    {
        var (extent, size) = parts.Real.Layout switch
        {
            var layout when parts.Imaginary?.Layout.SequenceEqual(layout) == false => (0, 0),
            [var times, 1] => (times, 1),
            [var times, var rows, var columns] when rows == columns => (times, rows),
            _ => (0, 0),
        };
        if (extent * size == 0)
        {
            throw InputException.In(path, $"The layout of '{name}' is not that of a square matrix at each time.");
        }

        var matrix = new CorrelatorMatrix(name, History.Unnamed(size), extent);
        foreach (var (i, (t, a, b)) in Elements(matrix).Index())
        {
            var value = new Complex(parts.Real.Chain[c].Values[i], parts.Imaginary?.Chain[c].Values[i] ?? 0);
            matrix[a, b, t] = Complex.IsFinite(value) ? value : 0;
            if (!Complex.IsFinite(value))
            {
                matrix.MarkBiased(a, b, t);
            }
        }

        return matrix;
    }

    private static IEnumerable<(int Time, int Sink, int Source)> Elements(CorrelatorMatrix matrix) =>
        from t in Enumerable.Range(0, matrix.TimeExtent)
        from a in Enumerable.Range(0, matrix.Operators.Count)
        from b in Enumerable.Range(0, matrix.Operators.Count)
        select (t, a, b);

    private static JsonObject Entry(
        List<Measurement> measurements, CorrelatorMatrix first, string tag, Func<Complex, double> part)
    {
        var chain = measurements
            .Select(measurement => measurement.Matrices.First(matrix => matrix.Name == first.Name))
            .Select(matrix => Elements(matrix).Select(at => part(matrix[at.Sink, at.Source, at.Time])).ToArray())
            .ToList();
        var means = chain[0].Select((_, i) => chain.Average(values => values[i])).ToArray();
        var (extent, size) = (first.TimeExtent, first.Operators.Count);
        var entry = PyerrorsWriter.Entry("Corr", size == 1 ? [extent, 1] : [extent, size, size], means);
        entry["tag"] = new JsonObject { ["tag"] = new JsonArray((JsonNode)tag) };
        entry["data"] = PyerrorsWriter.Chain(
            measurements.ConvertAll(measurement => measurement.Configuration),
            c => chain[c].Zip(means, (value, mean) => value - mean));
        return entry;
    }
}
