using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>Emits the kernel that does most of the work: spin sums at each site, transformed along x and y.</summary>
internal sealed class SheetKernel(CodeWriter code, SheetPlan plan, GpuPrecision precision)
{
    private readonly RegisterTile tile = plan.Tile(precision);
    private readonly Harmonic[] alongX = [.. plan.Accumulators.Where(wave => wave is { X: not 0, Y: 0 })];
    private readonly Harmonic[] alongY = [.. plan.Accumulators.Where(wave => wave.Y != 0)];

    private int Products => 3 * plan.Terms;

    private int SitesPerStep => RegisterTile.StageDepth / Products;

    public void Write(string name)
    {
        using (code.Kernel(
            Describe(),
            name,
            "ArrayView<Wide> sheets, ArrayView<Real> w, ArrayView<Real> v",
            "ArrayView<int> componentsOfRow, ArrayView<Real> waves, ChunkShape chunk"))
        {
            WriteSetUp();
            tile.WriteFirstFetch(code);
            using (code.Block("for (var y = at.FirstY; y < at.EndY; y++)"))
            {
                WriteLine();
            }

            code.Gap();
            foreach (var (wave, number) in plan.Outputs)
            {
                code.Line($"{Variable(wave)}.Store(at.Harmonic(sheets, {number}));");
            }
        }
    }

    private static string Variable(Harmonic wave) => wave == default
        ? "flat"
        : string.Join("_", new[] { Formula.Wave(wave.X, 'x'), Formula.Wave(wave.Y, 'y') }.Except(["1"]))
            .Replace(" ", "");

    private static string Code(PlacedSum placed) => $"SumTerms.From({placed.FirstHarmonic})" + string.Concat(
        placed.Sum.Terms.Select(term => (term.Phase.Real + term.Phase.Imaginary > 0 ? ".Plus" : ".Minus")
            + $"{(term.Phase.Real == 0 ? "I" : "")}({term.W}, {term.V})"));

    private string Describe()
    {
        var flops = (8 * Products + 4 * alongX.Length) * RegisterTile.GroupSide * tile.Size;
        var bytes = Products * 2.0 * precision.Bytes * (tile.Rows + tile.Columns);
        return string.Join("\n",
        [
            "Σ_xy f(x, y) S(x, y) on each sheet, with coordinates in units of L/2π, for",
            .. plan.Sums.Select(sum => $"    S{sum.Number} = Σ_colour ({Formula.Of(sum.Sum)})"),
            $"and f = {string.Join(", ", plan.Outputs.Select(output => Formula.Of(output.Wave)))}.",
            tile.Describe(plan.Accumulators.Length, precision),
            Invariant($"It does {flops / bytes:0.0} flops for each byte that it reads."),
        ]);
    }

    private void WriteSetUp()
    {
        if (plan.Sums is [var only])
        {
            code.Line($"var sum = {Code(only)};");
        }
        else
        {
            using (code.Block("var sum = (Grid.IdxZ / chunk.Sheets) switch", close: "};"))
            {
                for (var n = 0; n < plan.Sums.Length; n++)
                {
                    code.Line($"{(n + 1 < plan.Sums.Length ? $"{n}" : "_")} => {Code(plan.Sums[n])},");
                }
            }
        }

        var sizes = $"terms: {plan.Terms}, rows: {tile.Rows}, columns: {tile.Columns}";
        code.Line($"var at = new SheetThread<Real>(w, v, chunk, sum, {sizes});");
        code.Line("var live = at.LiveColours(componentsOfRow);");
        if (plan.Accumulators.Length > 1)
        {
            code.Line("var drop = new WaveDrops<Real>(waves, chunk);");
        }

        code.Gap();
        foreach (var line in plan.Accumulators.GroupBy(wave => wave.X))
        {
            code.Line($"{tile.Name} {string.Join(", ", line.Select(wave => $"{Variable(wave)} = default"))};");
        }
    }

    private void WriteLine()
    {
        foreach (var cosine in alongX.Where(wave => wave.X > 0))
        {
            code.Line($"{Variable(cosine)}.Add(flat, -1); // The drop from 0, past the last line, to cos 0.");
        }

        using (code.Block($"for (var x = 0; x < chunk.X; x += {SitesPerStep})"))
        {
            var phased = plan.Sums.Any(sum => sum.Sum.Terms.Any(term => term.Phase != Complex.One));
            code.Line("var next = at.SiteAfter(x, y);");
            tile.WriteStep(code, new("Across", phased ? "at.Phased" : null), new("Across"), "next");
            using (code.Block($"for (var n = 0; n < {SitesPerStep} & x + n < chunk.X & live != 0; n++)"))
            {
                WriteSite();
            }
        }

        code.Gap();
        foreach (var wave in alongY)
        {
            code.Line($"{Variable(wave)}.Add({Variable(wave.Prefix(1))}, {Drop(wave.Y, "Y", "y")});");
        }
    }

    // A branch for each colour also keeps a compiler from reading so far ahead that it runs out of registers.
    private void WriteSite()
    {
        code.Line($"var k = {Products} * n;");
        for (var colour = 0; colour < 3; colour++)
        {
            var products = Enumerable.Range(0, plan.Terms)
                .Select(term => 3 * term + colour)
                .Select(depth => $"flat.AddProduct(stage, k{(depth == 0 ? "" : $" + {depth}")});");
            code.Line($"if ((live & {1 << colour}) != 0) {{ {string.Join(" ", products)} }}");
        }

        foreach (var wave in alongX)
        {
            code.Line($"{Variable(wave)}.Add(flat, {Drop(wave.X, "X", "x + n")});");
        }
    }

    private string Drop(int wave, string axis, string position) =>
        $"drop.{(wave > 0 ? "Cos" : "Sin")}{axis}({plan.WaveNumbers.IndexOf(Math.Abs(wave))}, {position})";
}
