using System.Reflection;
using System.Runtime.InteropServices;
using ContractionCompiler.Generator;
using ContractionCompiler.Generator.Tests;
using ContractionCompiler.Runtime.Gpu;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ContractionCompiler.Gpu.Tests;

public sealed class EmittedCodeTests
{
    [Theory]
    [InlineData("specs/timelike-pion.wick", "TimelikePion.GpuDouble")]
    [InlineData("specs/timelike-pion.wick", "TimelikePion.GpuSingle")]
    [InlineData("tests/ContractionCompiler.Runtime.Tests/Specs/awkward.wick", "Awkward.GpuDouble")]
    public Task TheILGPUSourceIsAsReviewed(string spec, string part) =>
        Snapshots.Match(part, GpuFiles(Path.Combine(TestFiles.Root, spec))[$"{part}.g.cs"]);

    [Fact]
    public void EverySpecsPtxStandsAloneAndKeepsItsTilesInRegisters()
    {
        var specs = Directory.GetFiles(TestFiles.Spec(""), "*.wick");
        var programs = Build(specs.SelectMany(spec => GpuFiles(spec).Values));
        Assert.Equal(2 * specs.Length, programs.Length);

        // The kernels that are not for fields have the same text in every spec.
        var kernels = programs
            .SelectMany(program => program.Fields)
            .SelectMany(fields => fields.Sheets.Select(sheets => sheets.Code).Append(fields.Pack))
            .Union(Enum.GetValues<Precision>().SelectMany(one => TimelikePion.Contractions.GpuKernels(one).All));
        using var compiler = new KernelCompiler();
        Assert.All(kernels, kernel =>
        {
            var ptx = compiler.Ptx(kernel);
            Assert.Contains($".visible .entry {KernelCompiler.EntryPoint(kernel)}(", ptx);
            Assert.DoesNotMatch(@"\.extern|\.func|\bcall\b|\.local\b|@\S+\s+bra\.uni", ptx);
        });
    }

    [Fact]
    public void TheSameKernelAlwaysGivesTheSameText()
    {
        using KernelCompiler first = new(), second = new();
        var kernels = Tiny.Contractions.GpuKernels(Precision.Double);
        second.OpenCL(kernels.Traces);
        Assert.Equal(first.OpenCL(kernels.Fields[0].Pack), second.OpenCL(kernels.Fields[0].Pack));
        Assert.Equal(first.Ptx(kernels.Fields[0].Pack), second.Ptx(kernels.Fields[0].Pack));
    }

    private static Dictionary<string, string> GpuFiles(string spec) => SpecCompilation
        .Create(new SpecSource(spec, File.ReadAllText(spec)), path => File.Exists(path) ? File.ReadAllText(path) : null)
        .Emit()
        .Where(file => file.FileName.Contains(".Gpu", StringComparison.Ordinal))
        .ToDictionary();

    // These files stand alone, so the far longer ones of the diagrams need not be compiled.
    private static GpuProgram[] Build(IEnumerable<string> files)
    {
        string[] references =
        [
            typeof(object).Assembly.Location,
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.Runtime.dll"),
            typeof(GpuProgram).Assembly.Location,
            typeof(ILGPU.Context).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "GpuKernels",
            files.Select(text => CSharpSyntaxTree.ParseText(text)),
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, one => one.Severity == DiagnosticSeverity.Error);
        return [.. Assembly.Load(image.ToArray()).GetTypes()
            .Select(type => type.GetMethod("Program")?.Invoke(null, null))
            .OfType<GpuProgram>()];
    }
}
