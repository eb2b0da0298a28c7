using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Cpu;

/// <summary>Emits the innermost loop for CPUs with few registers: one spin sum, half a tile at a time.</summary>
internal static class StripKernel
{
    public static void Write(CodeWriter code, string name, SpinSumPlan sum)
    {
        code.Gap();
        code.Summary($"{name} again, with three real products for a complex one.");
        code.Line(CpuKernelsFile.Optimised);
        const string Constraint = "where TStrip : struct, IStrip";
        using (code.Block($"private static void {name}InStrips<TStrip>(in SiteRun sites) {Constraint}"))
        {
            code.Line("var at = sites;");
            using (code.Block("for (var site = 0; site < at.Sites; site++, at.NextSite<TStrip>())"))
            using (code.Block("for (var strip = 0; strip < 2; strip++)"))
            {
                code.Line("var sum = default(TStrip);");
                WriteProducts(code, sum, "Shared");
                code.Line($"sum.Share(isReal: {(sum.Terms.All(term => term.Phase.Real != 0) ? "true" : "false")});");
                WriteProducts(code, sum, "");
                code.Line("at.YieldStrip(ref sum);");
            }
        }
    }

    private static void WriteProducts(CodeWriter code, SpinSumPlan sum, string kind)
    {
        foreach (var (phase, w, v) in sum.Terms)
        {
            code.Line($"if (at.IsLive({w})) sum.{SpinSumKernel.Method(phase, kind)}(at.W({w}), at.V({v}));");
        }
    }
}
