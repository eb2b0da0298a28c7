using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>The specs in Library/, which are built into the compiler.</summary>
internal static class StandardLibrary
{
    public const string Name = "Std";

    private static readonly Lazy<ImmutableArray<ParsedSpec>> Parsed = new(() =>
    [
        .. typeof(StandardLibrary).Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".wick", StringComparison.Ordinal))
            .OrderBy(name => name, StringComparer.Ordinal)
            .Select(Parse),
    ]);

    public static ImmutableArray<ParsedSpec> Modules => Parsed.Value;

    public static bool Owns(Open open) => !open.IsPath && open.Target.Split('.')[0] == Name;

    /// <summary>
    /// Whether a file's names leave alone those that its opener already has. That holds for the modules that 0.1.0
    /// lacked, so that a spec written for it keeps its meaning.
    /// </summary>
    public static bool GivesWay(SpecSource source) =>
        source is { IsLibrary: true, Path: "Std/Amplitudes.wick" or "Std/Derivatives.wick" or "Std/Mesons.wick" };

    /// <summary>One module, or all of them for the library's own name.</summary>
    public static ImmutableArray<ParsedSpec> Find(string name) =>
        [.. Modules.Where(module => name == Name || module.Module.Name == name)];

    private static ParsedSpec Parse(string resource)
    {
        using var reader = new StreamReader(typeof(StandardLibrary).Assembly.GetManifestResourceStream(resource));
        return SpecParser.Parse(new(resource, reader.ReadToEnd()) { IsLibrary = true });
    }
}
