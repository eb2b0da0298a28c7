using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Emit.Cpu;
using ContractionCompiler.Generator.Emit.Gpu;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The generated files that compute a spec's correlators.</summary>
internal static class KernelFiles
{
    public static IEnumerable<(string Part, string Text)> For(CompiledSpec spec)
    {
        var (className, plan) = (spec.ClassName, new Plan(spec.Contractor, spec.Contracted));
        var names = new PlanNames(className, plan);
        var averages = spec.Matrices.Any(matrix => matrix.IsAveraged);
        yield return ("Contractions", Entry(className, plan, names, Fingerprint.Of(spec), averages));
        yield return ("Fields", FieldsFile.Write(plan, names));
        yield return ("CpuKernels", CpuKernelsFile.Write(plan, names));
        yield return ("Diagrams", new DiagramsFile(plan, names, spec.Flavours).Write());
        foreach (var precision in GpuPrecision.Both)
        {
            yield return (precision.ClassName, GpuKernelsFile.Write(plan, names, precision));
        }
    }

    private static string Entry(string className, Plan plan, PlanNames names, string fingerprint, bool averages)
    {
        const string Runtime = "global::ContractionCompiler.Runtime";
        var code = new CodeWriter("The way in to the contractions: all-to-all vectors in, correlation matrices out.");
        using (code.Block($"public static partial class {className}"))
        {
            code.Summary("Computes every correlation matrix of the spec, on one configuration.");
            code.Line($"public static {Runtime}.ContractionProgram Contractions {{ get; }} = new(");
            code.Line($"    name: {CodeWriter.Literal(className.TrimStart('@'))},");
            code.Line($"    fingerprint: \"{fingerprint}\",");
            var kernels = plan.Kernels.Select(kernel => $"new global::{names.Namespace}.{names.Of(kernel)}()");
            code.Line($"    kernels: [{string.Join(", ", kernels)}],");
            using (code.Block($"    diagrams: new global::{names.Namespace}.Diagrams())", close: "};"))
            {
                code.Line($"AveragesRotations = {(averages ? "true" : "false")},");
                code.Line($"GpuKernels = precision => precision == {Runtime}.Precision.Single");
                code.Line($"    ? global::{names.Namespace}.{GpuPrecision.Single.ClassName}.Program()");
                code.Line($"    : global::{names.Namespace}.{GpuPrecision.Double.ClassName}.Program(),");
            }
        }

        return code.ToString();
    }
}
