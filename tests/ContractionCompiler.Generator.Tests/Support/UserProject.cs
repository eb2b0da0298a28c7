using System.Collections.Immutable;
using System.Reflection;
using ContractionCompiler.Runtime;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace ContractionCompiler.Generator.Tests;

/// <summary>A .wick file as Roslyn hands it to a generator.</summary>
internal sealed class WickFile(string path, SourceText? text) : AdditionalText
{
    public WickFile(string path, string text)
        : this(path, SourceText.From(text))
    {
    }

    public override string Path => path;

    public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
}

/// <summary>What <c>dotnet build</c> does with a project that holds specs, done in memory.</summary>
internal static class UserProject
{
    private static readonly ImmutableArray<MetadataReference> References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["System" or "ILGPU", ..]
                or ["ContractionCompiler", not "Generator", ..])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Empty { get; } = CSharpCompilation.Create(
        "UserProject", references: References, options: new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999));

    public static GeneratorDriver Driver(params IEnumerable<WickFile> files) => CSharpGeneratorDriver.Create(
        [new WickGenerator().AsSourceGenerator()],
        files,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public static GeneratorRunResult Generate(params IEnumerable<WickFile> files) =>
        Driver(files).RunGenerators(Empty).GetRunResult().Results.Single();

    /// <summary>Builds specs that have no errors, into C# that has no warnings either.</summary>
    public static Assembly Build(params IEnumerable<WickFile> files)
    {
        Driver(files).RunGeneratorsAndUpdateCompilation(Empty, out var project, out var diagnostics);
        using var image = new MemoryStream();
        var faults = diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error)
            .Concat(project.Emit(image).Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning))
            .ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults.Take(30)));
        return Assembly.Load(image.ToArray());
    }

    public static ContractionProgram Contractions(this Assembly assembly, string className) => (ContractionProgram)
        assembly.GetType($"ContractionCompiler.Specs.{className}")!.GetProperty("Contractions")!.GetValue(null)!;
}
