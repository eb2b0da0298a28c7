using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using GammaProduct = ContractionCompiler.Runtime.Fields.GammaProduct;

namespace ContractionCompiler.Generator.Tests.Contraction;

internal sealed record Quark(string Name, string Propagator);

internal sealed record NaiveBilinear(Quark Antiquark, Matrix<Complex> Spin, Quark Quark, Momentum Momentum, int Shift);

internal sealed record NaiveTerm(Complex Coefficient, NaiveBilinear[] Factors);

/// <summary>An operator with numerical gamma matrices. It shares nothing with the compiler's algebra.</summary>
internal sealed record NaiveOperator(NaiveTerm[] Terms)
{
    public static readonly Matrix<Complex>[] Gammas =
    [
        .. Enum.GetValues<GammaProduct>().Select(gamma =>
            Matrix<Complex>.Build.DenseOfIndexed(4, 4, DiracMatrices.Entries(gamma))),
    ];

    /// <summary>Every orthogonal 3×3 matrix of whole numbers.</summary>
    public static readonly Matrix<double>[] Rotations =
    [
        .. Enumerable.Range(0, 6 * 6 * 6)
            .Select(code => new[] { code % 6, code / 6 % 6, code / 36 })
            .Select(axes => Matrix<double>.Build.Dense(3, 3, (j, k) => axes[k] / 2 == j ? 1 - axes[k] % 2 * 2 : 0))
            .Where(matrix => matrix.Determinant() != 0),
    ];

    public NaiveOperator Adjoint() => new(
    [
        .. Map(b => new(b.Quark, Bar(b.Spin), b.Antiquark, -b.Momentum, -b.Shift))
            .Terms.Select(term => term with { Coefficient = Complex.Conjugate(term.Coefficient) }),
    ]);

    /// <summary>p → Rp and Γ → S Γ S⁻¹, where S γk S⁻¹ = Σj R_jk γj and S commutes with γ4.</summary>
    public NaiveOperator Rotate(Matrix<double> rotation)
    {
        var spinor = Spinor(rotation);
        var inverse = spinor.Inverse();
        return Map(b =>
        {
            var p = rotation * CreateVector.Dense<double>([b.Momentum.X, b.Momentum.Y, b.Momentum.Z]);
            return b with { Spin = spinor * b.Spin * inverse, Momentum = new((int)p[0], (int)p[1], (int)p[2]) };
        });
    }

    private static Matrix<Complex> Bar(Matrix<Complex> spin) => Gammas[4] * spin.ConjugateTranspose() * Gammas[4];

    // Pauli's construction: X + γ'μ X γμ satisfies γ'μ S = S γμ for that μ, and keeps doing so for the others.
    private static Matrix<Complex> Spinor(Matrix<double> rotation)
    {
        var spinor = Matrix<Complex>.Build.Random(4, 4, seed: 1);
        for (var k = 0; k < 3; k++)
        {
            var image = rotation[0, k] * Gammas[1] + rotation[1, k] * Gammas[2] + rotation[2, k] * Gammas[3];
            spinor += image * spinor * Gammas[k + 1];
        }

        return spinor + Gammas[4] * spinor * Gammas[4];
    }

    private NaiveOperator Map(Func<NaiveBilinear, NaiveBilinear> map) =>
        new([.. Terms.Select(term => term with { Factors = [.. term.Factors.Select(map)] })]);
}
