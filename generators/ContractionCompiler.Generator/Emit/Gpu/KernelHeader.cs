namespace ContractionCompiler.Generator.Emit.Gpu;

internal static class KernelHeader
{
    /// <summary>Opens a kernel under its formula. The parameters are given as lines.</summary>
    public static IDisposable Kernel(this CodeWriter code, string formula, string name, params string[] parameters)
    {
        code.Gap();
        code.Summary(formula);
        code.Line($"public static void {name}(");
        foreach (var line in parameters.Take(parameters.Length - 1))
        {
            code.Line($"    {line},");
        }

        return code.Block($"    {parameters[^1]})");
    }
}
