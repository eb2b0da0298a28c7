namespace ContractionCompiler.Benchmarks;

/// <summary>The specs that are built into the benchmarks, by file name.</summary>
internal static class Examples
{
    public static IEnumerable<string> Names =>
        typeof(Examples).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
