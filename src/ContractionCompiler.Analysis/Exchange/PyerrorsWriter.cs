using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>Writes the JSON format of the Python package pyerrors, gzipped if the name ends in .gz.</summary>
public static class PyerrorsWriter
{
    private const string EnsembleName = "ensemble";

    /// <summary>
    /// Writes estimates as one list of tagged observables, with all their statistical correlations. Jackknife samples
    /// become fluctuations along the chain, which pyerrors can analyse further; other samples become a covariance.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="estimates">Estimates of one analysis, with their tags.</param>
    /// <param name="configurations">The numbers of the configurations, if each jackknife sample leaves out one.</param>
    public static void Write(
        string path, IReadOnlyList<(string Name, Estimate Value)> estimates, IReadOnlyList<int>? configurations = null)
    {
        var values = estimates.Select(estimate => estimate.Value).ToList();
        var entry = Entry("List", [values.Count], values.Select(value => value.Value));
        entry["tag"] = Array(estimates.Select(estimate => (JsonNode)estimate.Name));
        if (values[0].Resampling is { Kind: ResamplingKind.Jackknife, Samples: var count })
        {
            // A jackknife sample moves by -δ/(N-1) when its configuration fluctuates by δ.
            var scale = -Math.Sqrt(count * (count - 1.0));
            var numbers = configurations?.Count == count ? configurations : [.. Enumerable.Range(1, count)];
            entry["data"] = Chain(numbers, k => values.Select(value => scale * value.Deviations[k]));
        }
        else
        {
            entry["cdata"] = Covariance(values);
        }

        Write(path, [entry]);
    }

    internal static JsonObject Entry(string type, int[] layout, IEnumerable<double> values) =>
        new() { ["type"] = type, ["layout"] = string.Join(", ", layout), ["value"] = Numbers(values) };

    internal static JsonArray Chain(IReadOnlyList<int> configurations, Func<int, IEnumerable<double>> deltas)
    {
        var rows = Array(configurations.Select((number, k) => Numbers(deltas(k).Prepend(number))));
        var replica = new JsonObject { ["name"] = EnsembleName, ["deltas"] = rows };
        return new(new JsonObject { ["id"] = EnsembleName, ["replica"] = new JsonArray(replica) });
    }

    internal static void Write(string path, IEnumerable<JsonObject> entries) => OutputFile.Write(path, file =>
    {
        var root = new JsonObject
        {
            ["program"] = Product.NameAndVersion,
            ["version"] = PyerrorsReader.Format,
            ["obsdata"] = Array(entries),
        };
        using var zipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        using var writer = new Utf8JsonWriter(zipped ?? file);
        root.WriteTo(writer);
    });

    // pyerrors takes a covariance and the gradients by its variables. Unit variables keep it exactly positive.
    private static JsonArray Covariance(List<Estimate> values)
    {
        var deviations = CreateMatrix.DenseOfColumnArrays(values.Select(value => value.Deviations));
        var gradients = deviations.RowCount > deviations.ColumnCount ? deviations.QR().R : deviations;
        return new(new JsonObject
        {
            ["id"] = "covariance",
            ["layout"] = $"{gradients.RowCount}, {gradients.RowCount}",
            ["cov"] = Numbers(CreateMatrix.DenseIdentity<double>(gradients.RowCount).ToRowMajorArray()),
            ["grad"] = Array(gradients.EnumerateRows().Select(Numbers)),
        });
    }

    private static JsonArray Numbers(IEnumerable<double> values) => Array(values.Select(value => (JsonNode)value));

    private static JsonArray Array(IEnumerable<JsonNode> items) => new([.. items]);
}
