using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Cpu;

/// <summary>Emits the SIMD kernels, generic over the tile so that one text serves every width and precision.</summary>
internal static class CpuKernelsFile
{
    public const string Optimised = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";

    public static string Write(Plan plan, PlanNames names)
    {
        var code = CodeWriter.In(
            names.Namespace,
            "SIMD kernels for the meson fields. A tile holds six W by a few vectors of V in registers. The JIT\n"
            + "compiles each for 512-, 256- or 128-bit vectors, in double or single precision. W arrives conjugated.\n"
            + "Each spin sum is formed once a site, then summed against real waves along x, then y, then z.",
            "System.Collections.Generic",
            "System.Runtime.CompilerServices",
            "ContractionCompiler.Runtime.Kernels");
        foreach (var kernel in plan.Kernels.Where(each => plan.FirstWithCodeOf(each) == each))
        {
            code.Gap();
            using (code.Block($"internal partial class {names.Of(kernel)}"))
            {
                WriteTable(code, kernel);
                for (var n = 0; n < kernel.Sums.Length; n++)
                {
                    SpinSumKernel.Write(code, $"S{n}", kernel.Sums[n]);
                }

                WriteStrips(code, kernel);
                FourierKernels.Write(code, kernel);
            }
        }

        return code.ToString();
    }

    // A plain product keeps its whole tile in registers along a line, and so cannot go strip by strip.
    private static void WriteStrips(CodeWriter code, KernelPlan kernel)
    {
        if (kernel.Sums.Any(sum => sum.Fourier.IsPlainAlongX))
        {
            return;
        }

        var methods = Formula.List(kernel.Sums.Select((_, n) => $"S{n}InStrips<TStrip>"));
        code.Gap();
        code.Line("public override IReadOnlyList<SiteKernel>? StripKernels<TStrip>() =>");
        code.Line($"    {methods};");
        for (var n = 0; n < kernel.Sums.Length; n++)
        {
            StripKernel.Write(code, $"S{n}", kernel.Sums[n]);
        }
    }

    private static void WriteTable(CodeWriter code, KernelPlan kernel)
    {
        using (code.Block(
            "public override IReadOnlyList<SumKernels> CpuKernels<TTile, TRow, TDoubleRow>() =>", "[", "];"))
        {
            for (var n = 0; n < kernel.Sums.Length; n++)
            {
                var fourier = kernel.Sums[n].Fourier;
                var transform = kernel.Transforms.IndexOf(fourier);
                var alongX = fourier.IsPlainAlongX ? "null" : $"AlongX{transform}<TRow>";
                code.Line($"new(S{n}<TTile>, {alongX}, AlongY{transform}<TRow>, AlongZ{transform}<TDoubleRow>),");
            }
        }
    }
}
