using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ContractionCompiler.Correlators;
using static ContractionCompiler.Analysis.PyerrorsCorrelators;

namespace ContractionCompiler.Analysis;

/// <summary>One real part of a matrix along the chain, as an entry of a pyerrors file.</summary>
internal static class PyerrorsCorr
{
    public static JsonObject Entry(
        List<Measurement> measurements, CorrelatorMatrix first, string tag, Func<Complex, double> part)
    {
        var chain = measurements
            .Select(measurement => measurement.Matrices.First(matrix => matrix.Name == first.Name))
            .Select(matrix => Elements(matrix).Select(at => Value(matrix, at)).ToArray())
            .ToList();
        var meanWeight = measurements.Average(measurement => measurement.Weight);
        var weights = measurements.ConvertAll(measurement => measurement.Weight / meanWeight);
        var means = chain[0].Select((_, i) => chain.Zip(weights, (values, w) => w * values[i]).Average()).ToArray();
        var (extent, size) = (first.TimeExtent, first.Operators.Count);
        var entry = PyerrorsWriter.Entry("Corr", size == 1 ? [extent, 1] : [extent, size, size], []);
        entry["value"] = Numbers(means);
        entry["tag"] = new JsonObject { ["tag"] = new JsonArray((JsonNode)tag) };

        var id = PyerrorsWriter.EnsembleId(measurements);
        var replicas = measurements.Index().GroupBy(link => link.Item.Replica).Select(replica => new JsonObject
        {
            ["name"] = replica.Key == "" ? id : $"{id}|{replica.Key}",
            ["deltas"] = new JsonArray([.. replica.Select(link => Deltas(link.Index))]),
        });
        entry["data"] = new JsonArray(new JsonObject { ["id"] = id, ["replica"] = new JsonArray([.. replicas]) });
        return entry;

        double Value(CorrelatorMatrix matrix, (int Time, int Sink, int Source) at) =>
            matrix.IsMissing(at.Sink, at.Source, at.Time) ? double.NaN : part(matrix[at.Sink, at.Source, at.Time]);

        JsonArray Deltas(int c) => Numbers(
            chain[c].Zip(means, (value, mean) => weights[c] * (value - mean)).Prepend(measurements[c].Configuration));
    }

    private static JsonArray Numbers(IEnumerable<double> values) =>
        new([.. values.Select(value => double.IsNaN(value) ? JsonValue.Create(new Undefined()) : (JsonNode)value)]);

    /// <summary>Writes NaN as the bare word that Python reads, which is not JSON.</summary>
    [JsonConverter(typeof(Undefined))]
    private sealed class Undefined : JsonConverter<Undefined>
    {
        public override Undefined Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => new();

        public override void Write(Utf8JsonWriter writer, Undefined value, JsonSerializerOptions options) =>
            writer.WriteRawValue("NaN", skipInputValidation: true);
    }
}
