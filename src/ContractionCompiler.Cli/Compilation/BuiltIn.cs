namespace ContractionCompiler.Cli.Compilation;

/// <summary>The files that are built into the tool.</summary>
internal static class BuiltIn
{
    /// <summary>The spec that is compiled with the tool, and so costs nothing to load.</summary>
    public const string Spec = "timelike-pion.wick";

    public static Stream Open(string name) => typeof(BuiltIn).Assembly.GetManifestResourceStream(name)
        ?? throw new InvalidOperationException($"{name} is missing from this build.");

    public static string Text(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
