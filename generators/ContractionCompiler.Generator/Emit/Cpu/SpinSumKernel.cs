using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Cpu;

/// <summary>Emits the innermost loop: one spin sum, for one tile, on a run of sites.</summary>
internal static class SpinSumKernel
{
    public static void Write(CodeWriter code, string name, SpinSumPlan sum)
    {
        var plain = sum.Fourier.IsPlainAlongX;
        code.Gap();
        code.Summary($"{name} = Σ_colour ({Formula.Of(sum)}), {(plain ? "summed over a line" : "at each site")}.");
        code.Line(CpuKernelsFile.Optimised);
        using (code.Block($"private static void {name}<TTile>(in SiteRun sites) where TTile : struct, ITile"))
        {
            code.Line("var at = sites;");
            if (plain)
            {
                WriteTile(code, () => EachSite(code, () => WriteProducts(code, sum)));
            }
            else
            {
                EachSite(code, () => WriteTile(code, () => WriteProducts(code, sum)));
            }
        }
    }

    /// <summary>The method that adds a product times ±1 or ±i.</summary>
    public static string Method(Complex phase, string kind = "") =>
        (phase.Real + phase.Imaginary > 0 ? "Add" : "Subtract") + kind + (phase.Real == 0 ? "TimesI" : "");

    private static void EachSite(CodeWriter code, Action body)
    {
        using (code.Block("for (var site = 0; site < at.Sites; site++)"))
        {
            body();
        }
    }

    private static void WriteTile(CodeWriter code, Action body)
    {
        code.Line("var sum = default(TTile);");
        body();
        code.Gap();
        code.Line("at.Yield(ref sum);");
    }

    private static void WriteProducts(CodeWriter code, SpinSumPlan sum)
    {
        using (code.Block("for (var colour = 0; colour < 3; colour++, at.Advance<TTile>())"))
        {
            foreach (var (phase, w, v) in sum.Terms)
            {
                code.Line($"if (at.IsLive({w}, colour)) sum.{Method(phase)}(at.W({w}), at.V({v}));");
            }
        }
    }
}
