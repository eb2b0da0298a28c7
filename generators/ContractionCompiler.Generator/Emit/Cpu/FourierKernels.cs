using System.Collections.Immutable;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Cpu;

/// <summary>Emits the sums along each axis, with one loop for each set of waves that occurs.</summary>
internal static class FourierKernels
{
    private const string Constraint = "where TRow : struct, IRow<TRow>";

    private static readonly string[] Titles =
    [
        "Sites to lines: the sums over x, measured from the middle of the line",
        "Lines to planes: the sums over y",
        "Planes to the slice: the sums over z",
    ];

    public static void Write(CodeWriter code, KernelPlan kernel)
    {
        var loops = new Pool<string, WaveLoop>();
        for (var n = 0; n < kernel.Transforms.Length; n++)
        {
            for (var axis = kernel.Transforms[n].IsPlainAlongX ? 1 : 0; axis < 3; axis++)
            {
                code.Gap();
                code.Summary($"{Titles[axis]}, in units of L/2π.");
                using (code.Block($"private static void Along{"XYZ"[axis]}{n}<TRow>(in FourierPass pass) {Constraint}"))
                {
                    foreach (var step in kernel.Transforms[n].Steps(axis))
                    {
                        var loop = new WaveLoop(step.Waves, IsFolded: axis == 0);
                        loops.Get(loop.Name, _ => loop);
                        var from = loop.IsFolded ? "" : $"from: {step.From}, ";
                        var input = step.Input == default ? "" : $"{Formula.Of(step.Input)} × ";
                        code.Line($"{loop.Name}<TRow>(pass, {from}to: {step.To}); // {input}{loop.Of("xyz"[axis])}");
                    }
                }
            }
        }

        foreach (var loop in loops.Items)
        {
            WriteLoop(code, loop, kernel.WaveNumbers);
        }
    }

    private static string Variable(int wave) => wave == 0 ? "flat" : wave > 0 ? $"cos{wave}" : $"sin{-wave}";

    private static void WriteLoop(CodeWriter code, WaveLoop loop, ImmutableArray<int> waveNumbers)
    {
        code.Gap();
        code.Summary($"Adds Σn value(n) × {loop.Of('n')} to consecutive harmonics"
            + (loop.IsFolded ? ", taking n and -n together." : "."));
        code.Line(CpuKernelsFile.Optimised);
        var from = loop.IsFolded ? "" : "int from, ";
        using (code.Block($"private static void {loop.Name}<TRow>(in FourierPass pass, {from}int to) {Constraint}"))
        {
            var part = $"pass.Part({(loop.IsFolded ? "from: 0" : "from")}, to)";
            using (code.Block($"for (var row = {part}; row.HasRow; row.NextRow<TRow>())"))
            {
                EachOutput((wave, harmonic) => $"row.Resume(out TRow {Variable(wave)}, {harmonic});");
                using (code.Block("for (var n = row.Start; n.HasValue; n.Next())"))
                {
                    code.Line(loop.IsFolded ? "n.ReadFolded(out TRow even, out TRow odd);" : "n.Read(out TRow value);");
                    EachOutput((wave, _) => $"{Variable(wave)}.Add({Value(wave)}{Phase(wave)});");
                }

                code.Gap();
                EachOutput((wave, harmonic) => $"row.Keep(ref {Variable(wave)}, {harmonic});");
            }
        }

        string Value(int wave) => !loop.IsFolded ? "value" : wave < 0 ? "odd" : "even";

        string Phase(int wave) =>
            wave == 0 ? "" : $", n.{(wave > 0 ? "Cos" : "Sin")}<TRow>({waveNumbers.IndexOf(Math.Abs(wave))})";

        void EachOutput(Func<int, int, string> line)
        {
            for (var n = 0; n < loop.Waves.Length; n++)
            {
                code.Line(line(loop.Waves[n], n));
            }
        }
    }

    private sealed record WaveLoop(ImmutableArray<int> Waves, bool IsFolded)
    {
        public string Name => (IsFolded ? "FoldedWaves" : "Waves") + string.Join("And", Waves.Where(wave => wave >= 0));

        public string Of(char variable) => $"({string.Join(", ", Waves.Select(wave => Formula.Wave(wave, variable)))})";
    }
}
