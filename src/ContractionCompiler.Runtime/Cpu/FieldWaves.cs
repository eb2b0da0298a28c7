using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using static ContractionCompiler.Runtime.Fields.GammaProduct;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A stored field as a sum of the kernels' harmonics.</summary>
/// <param name="Field">The field M(Γ, p).</param>
/// <param name="Direct">Its ingredients.</param>
/// <param name="Adjoint">
/// Those of M' = M(γ5 Γ† γ5, -p). Among modes with v = c γ5 w, M_ij = c_j (M'_ji / c_i)*.
/// </param>
internal sealed record FieldWaves(StoredField Field, Ingredient[] Direct, Ingredient[] Adjoint)
{
    public static FieldWaves Of(StoredField field, FieldBlocking blocking)
    {
        var spin = field.Parts.Select(part =>
            (AdjointSign(part.Field.Gamma) * Complex.Conjugate(part.Weight), part.Field.Gamma));
        var adjoint = new StoredField(field.W, field.V, -field.Momentum, [.. spin]);
        return new FieldWaves(field, Ingredients(field, blocking), Ingredients(adjoint, blocking));
    }

    // γ5 Γ† γ5 = ±Γ
    private static double AdjointSign(GammaProduct gamma) =>
        gamma is Identity or Gamma5 or Gamma1Gamma5 or Gamma2Gamma5 or Gamma3Gamma5 or Gamma4Gamma5 ? 1 : -1;

    // e^(-ipx) = e^(-ip m) e^(-ip (x - m)), for the middle m of a line.
    private static Ingredient[] Ingredients(StoredField field, FieldBlocking blocking)
    {
        var halfTurns = -2 * (field.Momentum.X * blocking.MiddleOfLine % blocking.Lattice.X) / blocking.Lattice.X;
        var phase = new Complex(double.CosPi(halfTurns), double.SinPi(halfTurns));
        return Array.ConvertAll(
            blocking.Kernel.Ingredients(field, blocking.Lattice), part => part with { Weight = phase * part.Weight });
    }
}
