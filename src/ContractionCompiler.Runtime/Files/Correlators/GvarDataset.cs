using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime.Files;

/// <summary>gvar's text form: a line is a key and one configuration's values in time, numbered as they come.</summary>
internal static partial class GvarDataset
{
    public static bool Recognises(TextPieces file) =>
        file.Text.Split('\n').Select(Words).Where(words => words.Length > 0).Take(2).ToList() is [_, ..] lines
        && lines.TrueForAll(words => words is [var key, _, _, ..] && !IsNumber(key) && words[1..].All(IsNumber));

    public static CorrelatorContents Read(TextPieces file, CorrelatorOptions options)
    {
        var keys = ReadLines(file);
        var (firstKey, firstLines) = keys.GetAt(0);
        if (keys.FirstOrDefault(key => key.Value.Count != firstLines.Count) is ({ } odd, var lines))
        {
            throw InputException.In(file.Path, $"'{firstKey}' has {firstLines.Count} lines and '{odd}' has "
                + $"{lines.Count}, so their configurations cannot be matched.");
        }

        var places = keys.Keys.Select(key => PlaceOf(key, keys.ContainsKey)).ToList();
        var names = ForeignNames.Match(file.Path, [.. places.Select(place => place.Matrix).Distinct()], options);
        var draft = new EnsembleDraft(file.Path, options.Warn);
        foreach (var ((name, element), configurations) in places.Zip(keys.Values))
        {
            var matrix = draft.Matrix(names[name]);
            matrix.IsRealOnly = true;
            foreach (var (configuration, (line, values)) in configurations.Index())
            {
                foreach (var (t, value) in values.Index())
                {
                    draft.Add(new Shot("", configuration), matrix, element, t, new(value, line));
                }
            }
        }

        return new CorrelatorContents("a gvar dataset", draft.Finish());
    }

    private static OrderedDictionary<string, List<(int Line, double[] Values)>> ReadLines(TextPieces file)
    {
        var keys = new OrderedDictionary<string, List<(int Line, double[] Values)>>();
        foreach (var (line, text) in file.Lines())
        {
            if (Words(text) is not [var key, .. var words])
            {
                continue;
            }

            keys.TryAdd(key, []);
            if (words.Length == 0 || (keys[key] is [var first, ..] && first.Values.Length != words.Length))
            {
                throw InputException.At(file.Path, line, $"'{key}' has {words.Length} values, unlike its other lines.");
            }

            keys[key].Add((line, Array.ConvertAll(words, word =>
                CsvNumber.TryParse(word, '.', out var value) && double.IsFinite(value)
                    ? value
                    : throw InputException.At(file.Path, line, $"'{word}' is not a finite number."))));
        }

        return keys;
    }

    // An element of a matrix is "m.sink.source", or as in corrfitter "m.ab" beside "m.aa" and "m.bb".
    private static (string Matrix, Element Element) PlaceOf(string key, Func<string, bool> exists) =>
        key.Split('.') switch
        {
            [var m, var a, var b] when exists($"{m}.{b}.{b}") => (m, new Element(a, b)),
            [var m, [var a, var b]] when exists($"{m}.{a}{a}") && exists($"{m}.{b}{b}") => (m, new($"{a}", $"{b}")),
            _ => (key, Element.Unnamed),
        };

    private static bool IsNumber(string word) => CsvNumber.LooksNumeric(word);

    // Commas separate values only in a list, so that a decimal comma is refused and not misread.
    private static string[] Words(string line) => line.Split('#')[0] is var text && text.Contains('[')
        ? [.. ListSeparator().Split(text).Where(word => word is not ("" or "=" or ":"))]
        : [.. text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Where(word => word is not ("=" or ":"))];

    [GeneratedRegex(@"[\s,\[\]]+")]
    private static partial Regex ListSeparator();
}
