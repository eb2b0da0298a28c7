using System.Reflection;
using System.Runtime.CompilerServices;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>Finds a spec's generated class: in the tool itself, in the cache, or by compiling it.</summary>
internal static class SpecLoader
{
    private const string Namespace = "ContractionCompiler.Specs";

    public static LoadedSpec BuiltInSpec => new(BuiltIn.Spec, BuiltIn.Text(BuiltIn.Spec), typeof(Specs.TimelikePion));

    public static LoadedSpec Load(string path, Terminal terminal) => Load(path, terminal, SpecCache.Default);

    public static LoadedSpec Load(string path, Terminal terminal, SpecCache cache)
    {
        var file = new SpecFile(path);
        if (file.Text == BuiltIn.Text(BuiltIn.Spec))
        {
            return BuiltInSpec with { Path = path };
        }

        var entry = cache.Find(file);
        entry?.Warnings.ToList().ForEach(terminal.Note);
        entry ??= Compile(file, terminal, cache);
        var assembly = Assembly.Load(entry.Image);
        return new LoadedSpec(path, file.Text, assembly.GetType($"{Namespace}.{entry.ClassName}", throwOnError: true)!);
    }

    // Kept apart so that a cached spec loads no compiler.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static CacheEntry Compile(SpecFile file, Terminal terminal, SpecCache cache)
    {
        CSharpBuild.WarmUp();
        var compilation = file.Compile(terminal);
        var image = CSharpBuild.Compile(compilation.ClassName, compilation.Emit(), terminal.Cancellation);
        var entry = new CacheEntry(
            compilation.ClassName, [.. compilation.Diagnostics.Select(warning => $"{warning}")], file.Opened, image);
        cache.Keep(file, entry);
        return entry;
    }
}
