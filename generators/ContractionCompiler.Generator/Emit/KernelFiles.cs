using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The generated files that compute a spec's correlation matrices.</summary>
internal static class KernelFiles
{
    public static IEnumerable<(string Part, string Text)> For(string className, ImmutableArray<ContractedMatrix> matrices) => [];
}
