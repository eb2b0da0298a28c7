using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Gpu.Devices;

namespace ContractionCompiler.Cli.Commands;

/// <summary>A spec's kernels as OpenCL C or as PTX: a file for each, in both precisions.</summary>
internal static class GpuTargets
{
    public static IReadOnlyList<(string FileName, string Text)> Emit(LoadedSpec spec, string target)
    {
        using var compiler = new KernelCompiler();
        var program = spec.Contractions;
        return [..
            from kernel in Enum.GetValues<Precision>().SelectMany(one => program.GpuKernels(one).All).Distinct()
            let name = $"{program.Name}.{kernel.Method.DeclaringType!.Name}.{kernel.Method.Name}"
            select target == "ptx" ? ($"{name}.ptx", compiler.Ptx(kernel)) : ($"{name}.cl", compiler.OpenCL(kernel))];
    }
}
