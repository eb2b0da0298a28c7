namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>Small pieces of English for messages.</summary>
internal static class Prose
{
    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string Series(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToList();
        return all.Count < 2
            ? string.Concat(all)
            : $"{string.Join(", ", all.Take(all.Count - 1))} {conjunction} {all[^1]}";
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"Did you mean 'x'?", or <paramref name="otherwise"/> if nothing known is near.</summary>
    public static string Suggest(string name, IEnumerable<string> known, string otherwise) =>
        Spelling.Hint(name, known.OrderBy(each => each, StringComparer.Ordinal)) is { Length: > 0 } hint
            ? hint.Trim()
            : otherwise;

    /// <summary>Joins terms with + and -, taking the sign from the front of each.</summary>
    public static string Sum(IEnumerable<string> terms)
    {
        var signed = terms.Select((term, k) => k == 0 ? term : term[0] == '-' ? $" - {term[1..]}" : $" + {term}");
        return string.Concat(signed.DefaultIfEmpty("0"));
    }
}
