using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>Has ILGPU turn kernels into OpenCL C or PTX, with no device present.</summary>
internal sealed partial class KernelCompiler : IDisposable
{
    private readonly Context context = Context.Create(builder => Configure(builder));

    private static KernelSpecialization GroupSize => new(Threads.PerGroup, null);

    /// <summary>With less, tiles would not stay in registers, and pointers would lose their address spaces.</summary>
    public static Context.Builder Configure(Context.Builder builder) =>
        builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive);

    public static string EntryPoint(Delegate kernel) => $"Kernel_{kernel.Method.Name}";

    /// <summary>OpenCL C 1.2, with these arguments: each buffer, then each view, then the shape.</summary>
    public string OpenCL(Delegate kernel)
    {
        var capabilities = new CLCapabilityContext(false, true, true, false, false);
        using var backend = new CLBackend(context, capabilities, CLDeviceVendor.Other, CLCVersion.CL20);
        var source = ((CLCompiledKernel)Compile(backend, kernel)).Source;

        // ILGPU's barrier fences global memory alone, while the kernels share local memory alone.
        source = Barrier().Replace(source, "barrier(CLK_LOCAL_MEM_FENCE)").Replace(
            "kernel void ",
            $"__attribute__((reqd_work_group_size({Threads.Side}, {Threads.Side}, 1)))\nkernel void ",
            StringComparison.Ordinal);

        // ILGPU gives each operation a statement, and by default only those of one statement are fused.
        return "#pragma OPENCL EXTENSION cl_khr_fp64 : enable\n"
            + "#ifdef __clang__\n#pragma clang fp contract(fast)\n#endif\n"
            + Repeatable(source);
    }

    /// <summary>PTX for Volta and later. A CUDA device gets its own, for its own architecture.</summary>
    public string Ptx(Delegate kernel)
    {
        using var backend = new PTXBackend(context, CudaArchitecture.SM_70, CudaInstructionSet.ISA_70, null!);
        return ((PTXCompiledKernel)Compile(backend, kernel)).PTXAssembly;
    }

    /// <summary>A kernel as an accelerator loads it.</summary>
    public static CompiledKernel Compile(ILGPU.Backends.Backend backend, Delegate kernel)
    {
        var compiled = backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(kernel.Method), GroupSize);
        if (compiled is PTXCompiledKernel ptx)
        {
            // ILGPU loses track of a value's dependence on the thread in loops, and so promises the assembler that the
            // branches on dilution are uniform. They are not, and the assembler can tell for itself which are.
            AssemblyOf(ptx) = Repeatable(UniformBranch().Replace(ptx.PTXAssembly, ""));
        }

        return compiled;
    }

    public void Dispose() => context.Dispose();

    // ILGPU numbers names by all that the process has compiled so far, which would defeat the drivers' caches.
    private static string Repeatable(string code)
    {
        var numbers = new Dictionary<string, int>();
        return NumberInName().Replace(code.ReplaceLineEndings("\n"), match =>
        {
            numbers.TryAdd(match.Value, numbers.Count);
            return $"{numbers[match.Value]}";
        });
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<PTXAssembly>k__BackingField")]
    private static extern ref string AssemblyOf(PTXCompiledKernel kernel);

    [GeneratedRegex(@"(?<=\b(L|type|_[a-zA-Z]+)_)\d+")]
    private static partial Regex NumberInName();

    [GeneratedRegex(@"(?<=@!?%p\d+ bra|brx\.idx)\.uni")]
    private static partial Regex UniformBranch();

    [GeneratedRegex(@"work_group_barrier\s*\([^)]*\)")]
    private static partial Regex Barrier();
}
