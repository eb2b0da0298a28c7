using System.Collections.Immutable;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Cpu;

/// <summary>Emits the sums along each axis, with one loop for each set of waves that occurs.</summary>
internal static class FourierKernels
{
    private const string Constraint = "where TRow : struct, IRow<TRow>";

    private static readonly string[] Titles = ["Sites to lines", "Lines to planes", "Planes to the slice"];

    public static void Write(CodeWriter code, KernelPlan kernel)
    {
        var loops = new Pool<string, ImmutableArray<int>>();
        for (var n = 0; n < kernel.Transforms.Length; n++)
        {
            for (var axis = kernel.Transforms[n].IsPlainAlongX ? 1 : 0; axis < 3; axis++)
            {
                code.Gap();
                code.Summary($"{Titles[axis]}: the sums over {"xyz"[axis]}, with coordinates in units of L/2π.");
                using (code.Block($"private static void Along{"XYZ"[axis]}{n}<TRow>(in FourierPass pass) {Constraint}"))
                {
                    foreach (var step in kernel.Transforms[n].Steps(axis))
                    {
                        loops.Get(Name(step.Waves), _ => step.Waves);
                        var input = step.Input == default ? "" : $"{Formula.Of(step.Input)} × ";
                        code.Line($"{Name(step.Waves)}<TRow>(pass, from: {step.From}, to: {step.To}); "
                            + $"// {input}{Waves(step.Waves, "xyz"[axis])}");
                    }
                }
            }
        }

        foreach (var waves in loops.Items)
        {
            WriteLoop(code, waves, kernel.WaveNumbers);
        }
    }

    private static string Name(ImmutableArray<int> waves) =>
        $"Waves{string.Join("And", waves.Where(wave => wave >= 0))}";

    private static string Waves(ImmutableArray<int> waves, char variable) =>
        $"({string.Join(", ", waves.Select(wave => Formula.Wave(wave, variable)))})";

    private static string Variable(int wave) => wave == 0 ? "flat" : wave > 0 ? $"cos{wave}" : $"sin{-wave}";

    private static void WriteLoop(CodeWriter code, ImmutableArray<int> waves, ImmutableArray<int> waveNumbers)
    {
        code.Gap();
        code.Summary($"Adds Σn value(n) × {Waves(waves, 'n')} to consecutive harmonics.");
        code.Line(CpuKernelsFile.Optimised);
        using (code.Block(
            $"private static void {Name(waves)}<TRow>(in FourierPass along, int from, int to) {Constraint}"))
        {
            code.Line("var pass = along;");
            using (code.Block("for (var row = 0; row < pass.Rows; row++)"))
            {
                EachOutput((wave, harmonic) => $"pass.Resume(out TRow {Variable(wave)}, {harmonic}, row);");
                using (code.Block("for (var n = 0; n < pass.Count; n++)"))
                {
                    code.Line("pass.Read(out TRow value, n, from, row);");
                    EachOutput((wave, _) => $"{Variable(wave)}.Add(value{Phase(wave)});");
                }

                code.Gap();
                EachOutput((wave, harmonic) => $"pass.Keep(ref {Variable(wave)}, {harmonic}, row);");
            }
        }

        string Phase(int wave) =>
            wave == 0 ? "" : $", pass.{(wave > 0 ? "Cos" : "Sin")}<TRow>({waveNumbers.IndexOf(Math.Abs(wave))}, n)";

        void EachOutput(Func<int, string, string> line)
        {
            for (var n = 0; n < waves.Length; n++)
            {
                code.Line(line(waves[n], n == 0 ? "to" : $"to + {n}"));
            }
        }
    }
}
