using System.Globalization;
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
    /// <summary>The replica of each link of the chain, which is "" if there is only one.</summary>
    public IReadOnlyList<string> Replicas { get; init; } = [];

    internal string? Name => Tags is [.., var last and not ("None" or "")] ? last : null;
}

/// <summary>Reads the JSON format of the Python package pyerrors, plain or gzipped.</summary>
public static partial class PyerrorsReader
{
    internal const string Format = "1.1";

    private const int LargestText = 500_000_000;

    /// <summary>All the entries of a file.</summary>
    public static IReadOnlyList<PyerrorsEntry> Read(string path)
    {
        try
        {
            // Python writes NaN as a bare word, which is not JSON.
            using var document = JsonDocument.Parse(StringOrNaN().Replace(
                TextFile.Read(path, LargestText), match => match.ValueSpan[0] == '"' ? match.Value : "null"));
            var root = document.RootElement;
            if (root.TryGetProperty("version", out var version)
                && Version.TryParse(version.GetString(), out var given) && given > Version.Parse(Format))
            {
                throw InputException.In(path, $"This is pyerrors format {given}; the newest known is {Format}.");
            }

            return [.. Member(root, "obsdata").EnumerateArray().Select(ReadEntry)];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException
            or FormatException or OverflowException)
        {
            throw InputException.In(path, $"This is not a pyerrors file that can be read. {error.Message}", error);
        }
    }

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""|-?\b(?:NaN|nan|Infinity)\b")]
    private static partial Regex StringOrNaN();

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
        if (layout.Aggregate(1, (size, extent) => checked(size * extent)) != values.Length)
        {
            throw new FormatException($"The layout '{text}' does not hold {values.Length} values.");
        }

        var (chain, replicas) = ReadChain(entry, values);
        return new(Member(entry, "type").GetString() ?? "", ReadTags(entry), layout, values, chain)
        {
            Replicas = replicas,
        };
    }

    private static string[] ReadTags(JsonElement parent) =>
        !parent.TryGetProperty("tag", out var tag) ? [] : tag.ValueKind switch
        {
            JsonValueKind.Object => ReadTags(tag),
            JsonValueKind.Array => [.. tag.EnumerateArray().Select(item => item.ToString())],
            _ => [],
        };

    private static (List<(int, double[])> Chain, List<string> Replicas) ReadChain(JsonElement entry, double[] values)
    {
        var ensembles = entry.TryGetProperty("data", out var data) ? data.EnumerateArray().ToList() : [];
        if (ensembles.Count > 1)
        {
            throw new FormatException("An entry depends on several ensembles, so it has no single chain.");
        }

        var (chain, names) = (new List<(int, double[])>(), new List<string>());
        var replicas = ensembles.SelectMany(ensemble => Member(ensemble, "replica").EnumerateArray()).ToList();
        foreach (var replica in replicas)
        {
            // A replica's full name is "ensemble|replica".
            var name = replicas.Count == 1 ? "" : Member(replica, "name").ToString().Split('|', 2)[^1];
            foreach (var row in Member(replica, "deltas").EnumerateArray().Select(Numbers))
            {
                names.Add(name);
                chain.Add(row.Length == values.Length + 1 && double.IsInteger(row[0])
                    ? (checked((int)row[0]), [.. values.Select((value, i) => value + row[i + 1])])
                    : throw new FormatException(
                        $"A row of deltas is not a configuration and {values.Length} numbers."));
            }
        }

        return (chain, names);
    }
}
