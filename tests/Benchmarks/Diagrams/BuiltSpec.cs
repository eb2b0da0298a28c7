using System.Numerics;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ContractionCompiler.Benchmarks.Diagrams;

/// <summary>An example spec as some build of the product compiles and runs it, through its public API alone.</summary>
internal sealed class BuiltSpec : AssemblyLoadContext
{
    private const string Driver = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using ContractionCompiler.Runtime;
        using ContractionCompiler.Runtime.Vectors;

        public static class Driver
        {
            public static (double, System.Numerics.Complex[]) Run(string path, int threads)
            {
                using var vectors = VectorFiles.Open(path);
                var seconds = 0.0;
                var options = new ContractionOptions
                {
                    Backend = Backend.Cpu,
                    Threads = threads,
                    StageEnded = (stage, time) => seconds += stage is "plan" or "diagrams" ? time.TotalSeconds : 0,
                };
                var matrices = ContractionCompiler.Specs.SPEC.Contractions.Contract(
                    new Dictionary<string, IVectorSource> { ["light"] = vectors }, new() { ["zV"] = 1 }, options);
                return (seconds, matrices.SelectMany(m => m.Entries().Select(e => m[e.Sink, e.Source, e.T])).ToArray());
            }
        }
        """;

    private readonly string folder;
    private readonly Func<string, int, (double, Complex[])> run;

    /// <param name="folder">Where that build's assemblies are.</param>
    /// <param name="example">The spec's file name.</param>
    public BuiltSpec(string folder, string example)
    {
        this.folder = folder;
        var generator = LoadFromAssemblyName(new("ContractionCompiler.Generator"));
        var source = Activator.CreateInstance(
            generator.ExportedTypes.Single(type => type.Name == "SpecSource"), example, Examples.Text(example));
        dynamic spec = generator.GetType("ContractionCompiler.Generator.SpecCompilation")!
            .GetMethod("Create")!.Invoke(null, [source, null, CancellationToken.None])!;
        IEnumerable<(string Name, string Text)> files = spec.Emit();
        string[] texts = [.. files.Select(file => file.Text), Driver.Replace("SPEC", (string)spec.ClassName)];
        run = Compile(texts)
            .GetType("Driver")!.GetMethod("Run")!.CreateDelegate<Func<string, int, (double, Complex[])>>();
    }

    /// <summary>The time of the diagrams, their planning included, and every correlator.</summary>
    public (double Seconds, Complex[] Values) Contract(string vectors, int threads) => run(vectors, threads);

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name!.StartsWith("ContractionCompiler", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Path.Combine(folder, $"{assemblyName.Name}.dll"))
            : null;

    private Assembly Compile(string[] texts)
    {
        var platform = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "ILGPU");
        var own = Directory.GetFiles(folder, "ContractionCompiler.*.dll").Where(path => !path.Contains(".Generator"));
        var compilation = CSharpCompilation.Create(
            "Spec",
            texts.Select(text => CSharpSyntaxTree.ParseText(text)),
            platform.Concat(own).Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        using var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } failed)
        {
            throw new InvalidOperationException(string.Join('\n', failed.Diagnostics.Take(10)));
        }

        image.Position = 0;
        return LoadFromStream(image);
    }
}
