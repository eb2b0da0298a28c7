using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>Emits a spec's ILGPU kernels in one precision. Tiles differ between the two.</summary>
internal static class GpuKernelsFile
{
    private const string Kernels = "ContractionCompiler.Runtime.Gpu.Kernels";

    public static string Write(Plan plan, PlanNames names, GpuPrecision precision)
    {
        var code = CodeWriter.In(
            names.Namespace,
            $"ILGPU kernels in {precision.Name.ToLowerInvariant()} precision, for groups of 16 × 16 threads.\n"
            + "Pack lays out W† and V. Sheets forms each spin sum once a site, and sums it against real waves\n"
            + "along x and y by parts: Σ s(n) f(n) = Σ P(n) (f(n) - f(n + 1)), with the running sum\n"
            + "P(n) = s(0) + … + s(n) and the drop of f. The sum over z and the signed momenta follow in double\n"
            + "precision. The other kernels work out the diagrams.",
            "ContractionCompiler.Runtime.Gpu",
            Kernels,
            "ILGPU",
            $"Complex = {Kernels}.DeviceComplex<{precision.Real}>",
            $"Real = {precision.Real}",
            $"Wide = {Kernels}.DeviceComplex<double>");

        // Propagators that need the same code share it, which spares the device's compiler.
        var bases = plan.Kernels.Select(kernel => kernel.Basis).Distinct().ToList();
        var sheets = plan.Kernels.SelectMany(SheetPlan.For).GroupBy(one => one.Key, (_, same) => same.First()).ToList();
        using (code.Block($"internal static class {precision.ClassName}"))
        {
            WriteTable(code, plan, precision, bases, sheets);
            bases.ForEach(basis => PackKernel.Write(code, $"Pack{bases.IndexOf(basis)}", basis));
            sheets.ForEach(sheet => new SheetKernel(code, sheet, precision).Write($"Sheets{sheets.IndexOf(sheet)}"));
            DiagramKernels.Write(code, precision);

            code.Gap();
            code.Line("private static Complex Round(Wide z) => new((Real)z.Re, (Real)z.Im);");
            code.Gap();
            code.Line("private static Wide Widen(Complex z) => new(z.Re, z.Im);");
            foreach (var tile in sheets.Select(sheet => sheet.Tile(precision)).Append(DiagramKernels.Tile).Distinct())
            {
                tile.Write(code);
            }
        }

        return code.ToString();
    }

    private static void WriteTable(
        CodeWriter code, Plan plan, GpuPrecision precision, List<SpinBasis> bases, List<SheetPlan> sheets)
    {
        code.Line("public static GpuProgram Program() => new(");
        code.Line("    [");
        foreach (var kernel in plan.Kernels)
        {
            var own = SheetPlan.For(kernel).Select(sheet => Entry(
                $"Sheets{sheets.FindIndex(one => one.Key == sheet.Key)}", sheet.Tile(precision), sheet.Sums.Length));
            code.Line($"        new(Pack{bases.IndexOf(kernel.Basis)}, {Formula.List(own)}),");
        }

        code.Line("    ],");
        code.Line($"    {Entry("Product", DiagramKernels.Tile)},");
        code.Line($"    {Entry("PairTraces", DiagramKernels.Tile)},");
        code.Line("    Traces,");
        code.Line("    Diagonals);");
    }

    private static string Entry(string name, RegisterTile tile, int sums = 1) =>
        $"new({name}, Rows: {tile.Rows}, Columns: {tile.Columns}{(sums > 1 ? $", Sums: {sums}" : "")})";
}
