using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using ContractionCompiler.Correlators;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>Writes the JSON format of the Python package pyerrors, gzipped if the name ends in .gz.</summary>
public static class PyerrorsWriter
{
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
        var resampling = values[0].Resampling;
        List<JsonNode> covariances = [.. resampling.Inputs.Select((input, i) => Covariance(
            $"{input}", CreateMatrix.DenseOfRows([values.Select(value => value.InputShifts.ElementAt(i))])))];
        if (resampling.Kind == ResamplingKind.Jackknife)
        {
            entry["data"] = Fluctuations(values, configurations);
        }
        else
        {
            // Unit variables keep the covariance exactly positive.
            var deviations = CreateMatrix.DenseOfColumnArrays(values.Select(value => value.Deviations));
            var gradients = deviations.RowCount > deviations.ColumnCount ? deviations.QR().R : deviations;
            covariances.Insert(0, Covariance($"covariance-{Hash(gradients.Enumerate())}", gradients));
        }

        if (covariances.Count > 0)
        {
            entry["cdata"] = Array(covariances);
        }

        Write(path, [entry]);
    }

    /// <summary>pyerrors takes all data with one id to be correlated, so the id comes from the data.</summary>
    internal static string EnsembleId(IReadOnlyList<Measurement> measurements) => "ensemble-" + Hash(measurements
        .Select(measurement => measurement.Matrices[0])
        .SelectMany(matrix => Enumerable.Range(0, matrix.TimeExtent), (matrix, t) => matrix[0, 0, t].Real));

    internal static JsonObject Entry(string type, int[] layout, IEnumerable<double> values) =>
        new() { ["type"] = type, ["layout"] = string.Join(", ", layout), ["value"] = Numbers(values) };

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

    private static JsonArray Fluctuations(List<Estimate> values, IReadOnlyList<int>? configurations)
    {
        var (origin, count) = (values[0].Resampling.Origin, values[0].Resampling.Samples);
        var id = origin is null ? $"samples-{Hash(values[0].Deviations)}"
            : EnsembleId(origin.Chains.Measurements) + (origin.BinSize > 1 ? Invariant($"-bins{origin.BinSize}") : "");
        int Number(int k) => configurations?.Count == count ? configurations[k]
            : origin?.BinSize == 1 ? origin.Chains.Measurements[k].Configuration
            : k + 1;

        // A jackknife sample moves by -δ/(N-1) when its configuration fluctuates by δ.
        var scale = -Math.Sqrt(count * (count - 1.0));
        var replicas = Enumerable.Range(0, count).GroupBy(k => origin?.ReplicaOf(k) ?? "")
            .Select(replica => new JsonObject
            {
                ["name"] = replica.Key == "" ? id : $"{id}|{replica.Key}",
                ["deltas"] = Array(
                replica.Select(k => Numbers(values.Select(value => scale * value.Deviations[k]).Prepend(Number(k))))),
            });
        return new(new JsonObject { ["id"] = id, ["replica"] = Array(replicas) });
    }

    // pyerrors takes a covariance and the gradients by its variables.
    private static JsonObject Covariance(string id, Matrix<double> gradients) => new()
    {
        ["id"] = id,
        ["layout"] = $"{gradients.RowCount}, {gradients.RowCount}",
        ["cov"] = Numbers(CreateMatrix.DenseIdentity<double>(gradients.RowCount).ToRowMajorArray()),
        ["grad"] = Array(gradients.EnumerateRows().Select(Numbers)),
    };

    // Eight digits, so that the id survives a change of file format.
    private static string Hash(IEnumerable<double> values) =>
        FileHash.OfText(string.Join(' ', values.Select(value => Invariant($"{value:G8}"))))[..10];

    private static JsonArray Numbers(IEnumerable<double> values) => Array(values.Select(value => (JsonNode)value));

    private static JsonArray Array(IEnumerable<JsonNode> items) => new([.. items]);
}
