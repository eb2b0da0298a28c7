using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The signs that relate a correlator's values on average. Each is ±1, or 0 if an operator has none.</summary>
internal static class DiscreteSigns
{
    private static readonly Rotation Inversion = Rotation.All.First(rotation => rotation.Trace == -3);

    /// <summary>η in C_ab(T - t) = η_a η_b C_ab(t). Time reflection reverses γ4 and every shift.</summary>
    public static int Reflection(Operator op) => Sign(op, op.MapBilinears(bilinear =>
        (bilinear.Gamma.Directions().Count(mu => mu == 3) % 2 == 0 ? 1 : -1,
            bilinear with { Shift = -bilinear.Shift })));

    /// <summary>
    /// κ in C_ab* = κ_a κ_b C_ab. Conjugating the links conjugates the coefficients and reverses the momenta, and
    /// parity
    /// turns those back.
    /// </summary>
    public static int Conjugation(Operator op)
    {
        var conjugate = new Operator(op.Terms.Select(term => (term.Element, term.Coefficient.Conjugate())));
        return Sign(op, conjugate.MapBilinears(b => (1, b with { Momentum = -b.Momentum })).Rotate(Inversion));
    }

    private static int Sign(Operator op, Operator image) => image.Equals(op) ? 1 : (image + op).IsZero ? -1 : 0;
}
