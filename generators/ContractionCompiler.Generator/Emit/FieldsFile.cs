using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Emits what each kernel builds, and from which sums: the part that every back end shares.</summary>
internal static class FieldsFile
{
    private const int ItemsPerLine = 6;

    public static string Write(Plan plan, PlanNames names)
    {
        var code = CodeWriter.In(
            names.Namespace,
            "The meson fields M_ij(Γ, p, t) = L^(-3/2) Σx e^(-ip·x) wi(x,t)† Γ vj(x,t) that the diagrams need.\n"
            + "A field is named for its Γ and p: G1mG2_1_m1_0 is γ1 - γ2 at (1,-1,0).",
            "System",
            "System.Collections.Generic",
            "System.Numerics",
            "System.Runtime.CompilerServices",
            "ContractionCompiler.Runtime.Diagrams",
            "ContractionCompiler.Runtime.Fields",
            "ContractionCompiler.Runtime.Kernels",
            "ContractionCompiler.Runtime.Smearing",
            "static ContractionCompiler.Runtime.Fields.GammaProduct");
        if (!names.QuarkFields.IsEmpty)
        {
            names.QuarkFields.Write(code);
        }

        foreach (var kernel in plan.Kernels)
        {
            code.Gap();
            code.Summary(string.Join("\n", PlanSummary.Of(kernel)));
            var first = plan.FirstWithCodeOf(kernel);
            var parent = first == kernel ? "FieldKernel" : names.Of(first);
            using (code.Block($"internal partial class {names.Of(kernel)} : {parent}"))
            {
                WriteFields(code, kernel, names);
                WriteVectors(code, kernel, first, names);
                if (first == kernel)
                {
                    WriteSums(code, kernel);
                    WriteWeights(code, kernel);
                    WriteBasis(code, kernel.Basis);
                }

                WriteConstructor(code, kernel);
            }
        }

        return code.ToString();
    }

    private static void WriteFields(CodeWriter code, KernelPlan kernel, PlanNames names)
    {
        foreach (var field in kernel.Fields)
        {
            var spin = field.Spin.Select(part => $"({Formula.Code(part.Weight)}, {part.Gamma})");
            var momentum = $"new{field.Momentum}".Replace(",", ", ");
            var start = kernel.IsElemental
                ? $"new({CodeWriter.Literal(field.W.Propagator)}, {CodeWriter.Literal(field.V.Propagator)}, "
                : "Field(";
            code.Line($"public static readonly StoredField {names.Of(field)} = {start}{momentum}, "
                + $"{string.Join(", ", spin)});");
        }

        code.Gap();
        using (code.Block("public override IReadOnlyList<StoredField> Fields { get; } =", "[", "];"))
        {
            Wrapped(code, kernel.Fields.Select(names.Of));
        }
    }

    // A kernel that borrows the code of another says all that it does differently.
    private static void WriteVectors(CodeWriter code, KernelPlan kernel, KernelPlan first, PlanNames names)
    {
        if (kernel.IsElemental && first == kernel)
        {
            code.Gap();
            code.Line("public override bool IsElemental => true;");
        }

        foreach (var (side, steps) in new[] { ("W", kernel.WSteps), ("V", kernel.VSteps) })
        {
            var name = names.QuarkFields[steps];
            if (name != "" || first != kernel)
            {
                var field = name == "" ? "QuarkField.Plain" : $"{QuarkFieldNames.ClassName}.{name}";
                code.Gap();
                code.Line($"public override QuarkField {side}Field => {field};");
            }
        }
    }

    private static void WriteSums(CodeWriter code, KernelPlan kernel)
    {
        code.Gap();
        var waveNumbers = Formula.List(kernel.WaveNumbers.Select(Formula.Code));
        code.Line($"public override IReadOnlyList<int> WaveNumbers {{ get; }} = {waveNumbers};");
        code.Gap();
        using (code.Block("public override IReadOnlyList<SpinSum> Sums { get; } =", "[", "];"))
        {
            foreach (var sum in kernel.Sums)
            {
                var w = Formula.List(sum.Terms.Select(term => Formula.Code(term.W)));
                var v = Formula.List(sum.Terms.Select(term => Formula.Code(term.V)));
                code.Line($"new(WSpins: {w}, VSpins: {v}, Harmonics{kernel.Transforms.IndexOf(sum.Fourier)}),");
            }
        }

        for (var n = 0; n < kernel.Transforms.Length; n++)
        {
            code.Gap();
            code.Comment("Along each axis 0 stands for 1, k for cos(2πkx/L) and -k for sin(2πkx/L).");
            using (code.Block($"private static Harmonic[] Harmonics{n} =>", "[", "];"))
            {
                var harmonics = kernel.Transforms[n].Harmonics;
                Wrapped(code, harmonics.Select(h => FormattableString.Invariant($"new({h.X}, {h.Y}, {h.Z})")));
            }
        }
    }

    private static void WriteWeights(CodeWriter code, KernelPlan kernel)
    {
        code.Gap();
        using (code.Block(
            "public override IReadOnlyList<Complex> Weights(GammaProduct gamma) => gamma switch", close: "};"))
        {
            foreach (var gamma in kernel.Gammas)
            {
                code.Line($"{gamma} => {Formula.List(kernel.Weights(gamma).Select(Formula.Code))},");
            }

            code.Line("_ => throw new ArgumentOutOfRangeException(nameof(gamma)),");
        }
    }

    private static void WriteBasis(CodeWriter code, SpinBasis basis)
    {
        if (basis.Partner == 0)
        {
            return;
        }

        code.Gap();
        code.Summary("To the spin basis in which these gammas share the most products.");
        code.Line(Cpu.CpuKernelsFile.Optimised);
        using (code.Block("public override void ChangeBasis(Span<Spinor> sites)"))
        using (code.Block("foreach (ref var q in sites)"))
        {
            foreach (var (a, b) in basis.Pairs)
            {
                var second = basis.Phase == Complex.One ? $"q.S{b}" : $"q.S{b}.TimesI()";
                code.Line($"(q.S{a}, q.S{b}) = (q.S{a} + {second}, q.S{a} - {second});");
            }
        }
    }

    private static void WriteConstructor(CodeWriter code, KernelPlan kernel)
    {
        if (kernel.IsElemental)
        {
            return;
        }

        code.Gap();
        code.Line("private static StoredField Field(Momentum p, params (Complex, GammaProduct)[] spin) =>");
        code.Line($"    new({CodeWriter.Literal(kernel.W)}, {CodeWriter.Literal(kernel.V)}, p, spin);");
    }

    private static void Wrapped(CodeWriter code, IEnumerable<string> items)
    {
        foreach (var line in items.Select((item, n) => (item, n))
            .GroupBy(entry => entry.n / ItemsPerLine, entry => entry.item))
        {
            code.Line(string.Join(", ", line) + ",");
        }
    }
}
