using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>Compiles generated C# against the assemblies that the tool itself runs on, so it needs no SDK.</summary>
internal static class CSharpBuild
{
    // Each reference costs time, so these are only what generated code can need.
    private static readonly string[] Framework =
    [
        "Private.CoreLib", "Runtime", "Collections", "Collections.Immutable", "Linq", "Memory", "Numerics.Vectors",
        "Runtime.InteropServices", "Runtime.Intrinsics", "Runtime.Numerics", "Threading",
    ];

    private static readonly string[] Libraries =
        ["ContractionCompiler.Core", "ContractionCompiler.Runtime", "ContractionCompiler.Analysis", "ILGPU"];

    private const string Sample = """
        using System;
        using System.Numerics;

        internal sealed class Sample<T>(int n) where T : struct, INumber<T>
        {
            private static readonly (Complex Weight, int[] Places)[] Table = [(new(1, 0), [1, 2])];

            public Func<T, T> Scale { get; } = x => x * T.CreateChecked(Table.Length);

            public void Sum(ref T sum, ReadOnlySpan<T> values)
            {
                for (var k = 0; k < n; k++)
                {
                    var (a, b) = (values[k], k switch { 0 => sum, _ => Scale(sum) });
                    sum += a * b;
                }
            }
        }
        """;

    /// <summary>Most of a first build is the JIT compiling Roslyn, which another core can start on at once.</summary>
    public static void WarmUp()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() => Compile("Sample", [("Sample.cs", Sample)], CancellationToken.None));
        }
    }

    public static byte[] Compile(
        string name, IEnumerable<(string FileName, string Text)> files, CancellationToken cancellation)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None);
        var compilation = CSharpCompilation.Create(
            $"ContractionCompiler.Specs.{name}",
            files.Select(file => CSharpSyntaxTree.ParseText(file.Text, syntax, file.FileName, null, cancellation)),
            References().Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                allowUnsafe: true,
                warningLevel: 0,
                deterministic: true));

        var image = new MemoryStream();
        var result = compilation.Emit(image, cancellationToken: cancellation);
        return result.Success
            ? image.ToArray()
            : throw new InvalidOperationException(
                "the generated code does not compile, which is a fault in wickc: "
                + result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    private static IEnumerable<string> References() =>
    [
        .. Framework.Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), $"System.{name}.dll")),
        .. Libraries.Select(name => Path.Combine(AppContext.BaseDirectory, $"{name}.dll")),
    ];
}
