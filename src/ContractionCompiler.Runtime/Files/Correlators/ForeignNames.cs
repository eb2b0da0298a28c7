namespace ContractionCompiler.Runtime.Files;

/// <summary>Matches another program's names for correlators with a spec's.</summary>
internal static class ForeignNames
{
    /// <summary>Each name as it stands. If the spec knows none and has as many, they take its names in order.</summary>
    public static Dictionary<string, string> Match(string path, IReadOnlyList<string> found, CorrelatorOptions options)
    {
        var goByOrder = found.Count == options.Names.Count && !found.Intersect(options.Names).Any();
        var names = found.Zip(goByOrder ? options.Names : found).ToDictionary();
        if (goByOrder && found.Count > 1)
        {
            var pairs = string.Join(", ", names.Select(name => $"'{name.Key}' as {name.Value}"));
            options.Warn($"{path}: The spec has none of its names, so they are taken in order: {pairs}.");
        }

        return names;
    }
}
