using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis;

/// <summary>One entry of a pyerrors file: an Obs, List, Array or Corr, flattened row by row.</summary>
/// <param name="Type">The name of its Python type.</param>
/// <param name="Tags">The tags of its elements. For a Corr, the last is that of the whole.</param>
/// <param name="Layout">Its shape.</param>
/// <param name="Values">The central values, with NaN for an undefined one.</param>
/// <param name="Chain">Each configuration's number and measurements. Replicas follow one another.</param>
public sealed record PyerrorsEntry(
    string Type,
    IReadOnlyList<string> Tags,
    IReadOnlyList<int> Layout,
    IReadOnlyList<double> Values,
    IReadOnlyList<(int Configuration, double[] Values)> Chain)
{
    internal string? Name => Tags is [.., var last and not ("None" or "")] ? last : null;
}

/// <summary>Reads the JSON format of the Python package pyerrors, plain or gzipped.</summary>
public static partial class PyerrorsReader
{
    internal const string Format = "1.1";

    private const int LargestText = 500_000_000;

    /// <summary>Replicas are set this far apart in the numbering, so that no autocorrelation joins them.</summary>
    private const int ReplicaGap = 1000;

    /// <summary>All the entries of a file.</summary>
    public static IReadOnlyList<PyerrorsEntry> Read(string path)
    {
        try
        {
            // Python writes NaN as a bare word, which is not JSON.
            using var document = JsonDocument.Parse(StringOrNaN().Replace(
                ReadText(path), match => match.ValueSpan[0] == '"' ? match.Value : "null"));
            var root = document.RootElement;
            if (root.TryGetProperty("version", out var version)
                && Version.TryParse(version.GetString(), out var given) && given > Version.Parse(Format))
            {
                throw InputException.In(path, $"This is pyerrors format {given}; the newest known is {Format}.");
            }

            return [.. Member(root, "obsdata").EnumerateArray().Select(ReadEntry)];
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or InvalidOperationException
            or FormatException or OverflowException)
        {
            throw InputException.In(path, $"This is not a pyerrors file that can be read. {error.Message}", error);
        }
    }

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""|-?\b(?:NaN|nan|Infinity)\b")]
    private static partial Regex StringOrNaN();

    private static string ReadText(string path)
    {
        using var file = InputFile.Open(path);
        if (file.ReadByte() != 0x1F || file.ReadByte() != 0x8B)
        {
            return TextFile.Read(path);
        }

        file.Position = 0;
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        var (text, block) = (new StringBuilder(), new char[1 << 16]);
        while (reader.Read(block) is var count and > 0)
        {
            if (text.Append(block, 0, count).Length > LargestText)
            {
                throw InputException.In(path, $"It unpacks to more than {LargestText / 1_000_000} MB.");
            }
        }

        return text.ToString();
    }

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) ? member : throw new FormatException($"'{name}' is missing.");

    private static double[] Numbers(JsonElement array) =>
        [.. array.EnumerateArray().Select(
            item => item.ValueKind is JsonValueKind.Null ? double.NaN : item.GetDouble())];

    private static PyerrorsEntry ReadEntry(JsonElement entry)
    {
        var values = Numbers(Member(entry, "value"));
        var layout = (entry.TryGetProperty("layout", out var text) ? text.GetString() ?? "" : "1")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(extent => int.Parse(extent, NumberStyles.None, CultureInfo.InvariantCulture))
            .ToArray();
        return layout.Aggregate(1, (size, extent) => checked(size * extent)) == values.Length
            ? new(Member(entry, "type").GetString() ?? "", ReadTags(entry), layout, values, ReadChain(entry, values))
            : throw new FormatException($"The layout '{text}' does not hold {values.Length} values.");
    }

    private static string[] ReadTags(JsonElement parent) =>
        !parent.TryGetProperty("tag", out var tag) ? [] : tag.ValueKind switch
        {
            JsonValueKind.Object => ReadTags(tag),
            JsonValueKind.Array => [.. tag.EnumerateArray().Select(item => item.ToString())],
            _ => [],
        };

    private static List<(int Configuration, double[] Values)> ReadChain(JsonElement entry, double[] values)
    {
        var ensembles = entry.TryGetProperty("data", out var data) ? data.EnumerateArray().ToList() : [];
        if (ensembles.Count > 1)
        {
            throw new FormatException("An entry depends on several ensembles, so it has no single chain.");
        }

        var chain = new List<(int Configuration, double[] Values)>();
        foreach (var replica in ensembles.SelectMany(ensemble => Member(ensemble, "replica").EnumerateArray()))
        {
            var offset = chain.Count == 0 ? 0 : checked(chain[^1].Configuration + ReplicaGap);
            foreach (var row in Member(replica, "deltas").EnumerateArray().Select(Numbers))
            {
                chain.Add(row.Length == values.Length + 1 && double.IsInteger(row[0])
                    ? (checked(offset + (int)row[0]), [.. values.Select((value, i) => value + row[i + 1])])
                    : throw new FormatException(
                        $"A row of deltas is not a configuration and {values.Length} numbers."));
            }
        }

        return chain;
    }
}
