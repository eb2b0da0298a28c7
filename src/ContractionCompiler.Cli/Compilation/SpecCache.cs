using System.Reflection;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>
/// Compiled specs, one file each, named by a hash of the spec and of this build of the tool. A cache that is damaged
/// or cannot be written only costs time.
/// </summary>
/// <param name="folder">Null where the user has no home.</param>
internal sealed class SpecCache(string? folder)
{
    public const int MostEntries = 200;

    private const string Extension = ".spec";

    private static readonly string[] Parts = ["Generator", "Core", "Runtime", "Analysis"];

    private static readonly string Build = string.Join(' ', Parts
        .Select(part => Assembly.Load($"ContractionCompiler.{part}"))
        .Append(typeof(SpecCache).Assembly)
        .Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString()));

    public static SpecCache Default => new(
        Variable("WICKC_CACHE")
        ?? Below(Variable("XDG_CACHE_HOME") ?? Below(Variable("HOME"), ".cache") ?? Variable("LOCALAPPDATA"), "wickc"));

    public CacheEntry? Find(SpecFile spec) =>
        folder is null ? null : Read(PathOf(spec, isPlaced: false)) ?? Read(PathOf(spec, isPlaced: true));

    public void Keep(SpecFile spec, CacheEntry entry)
    {
        if (folder is null)
        {
            return;
        }

        try
        {
            var path = PathOf(spec, isPlaced: entry.Warnings.Count + entry.Opened.Count > 0);
            OutputFile.Write(path, stream => stream.Write(entry.Encode()));
            new DirectoryInfo(folder).GetFiles($"*{Extension}")
                .OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostEntries)
                .ToList().ForEach(file => file.Delete());
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // The next run compiles it again.
        }
    }

    private static CacheEntry? Read(string path)
    {
        try
        {
            return File.Exists(path) && CacheEntry.Decode(File.ReadAllBytes(path)) is { } entry
                && entry.Opened.All(file => SpecFile.HashAt(file.Key) == file.Value)
                    ? entry
                    : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string? Below(string? parent, string name) => parent is null ? null : Path.Combine(parent, name);

    // The file's name is the module's by default. Its folder matters only to warnings and to what it opens.
    private string PathOf(SpecFile spec, bool isPlaced)
    {
        var place = isPlaced ? $"{spec.Path}\n{Path.GetFullPath(spec.Path)}" : Path.GetFileName(spec.Path);
        return Path.Combine(folder!, FileHash.OfText($"{Build}\n{place}\0{spec.Text}") + Extension);
    }
}
