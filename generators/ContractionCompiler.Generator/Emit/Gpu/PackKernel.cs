using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>Emits the kernel that takes vectors to the spin basis and layout of the spin sums.</summary>
internal static class PackKernel
{
    public static void Write(CodeWriter code, string name, SpinBasis basis)
    {
        var changes = basis.Pairs.Select(pair => Change(pair.A, pair.B, basis.Phase)).ToList();
        var inBasis = changes.Count == 0 ? "" : ", in the spin basis of the sums";
        using (code.Kernel(
            $"panel[site, spin, colour][mode] = V, or the conjugate of W{inBasis}.",
            name,
            "ArrayView<Real> panel, ArrayView<Wide> vectors, PackShape shape"))
        {
            code.Line("var at = new PackThread<Real>(panel, shape);");
            code.Line("at.Load(vectors);");
            using (code.Block("if (at.HasWork)"))
            {
                code.Line("var (q0, q1, q2, q3) = (at[0], at[1], at[2], at[3]);");
                changes.ForEach(code.Line);
                code.Line(string.Join(" ", Enumerable.Range(0, 4).Select(spin => $"at.Put({spin}, Round(q{spin}));")));
            }
        }
    }

    private static string Change(int a, int b, Complex phase)
    {
        var second = phase == Complex.One ? $"q{b}" : $"q{b}.TimesI()";
        return $"(q{a}, q{b}) = (q{a} + {second}, q{a} - {second});";
    }
}
