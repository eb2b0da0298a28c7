using ContractionCompiler.Cli.Compilation;

namespace ContractionCompiler.Cli.Commands;

/// <summary>A spec's kernels as OpenCL C or as PTX.</summary>
internal static class GpuTargets
{
    public static IReadOnlyList<(string FileName, string Text)> Emit(LoadedSpec spec, string target) =>
        throw new NotSupportedException($"{spec.Path}: the target {target} is not written yet.");
}
