using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using MathNet.Numerics.LinearAlgebra;
using static ContractionCompiler.Propagators.Gauge.ColourMatrix;
using static ContractionCompiler.Propagators.Gauge.Geometry;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>4 + m - (csw/2) Σ_{μ&lt;ν} γμγν (Qμν - Qμν†)/8, where Q is the sum of the four plaquettes at x.</summary>
internal static class CloverTerm
{
    private static readonly Complex I = Complex.ImaginaryOne;

    // The DeGrand-Rossi basis.
    private static readonly Matrix<Complex>[] Gamma =
    [
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 0, I], [0, 0, I, 0], [0, -I, 0, 0], [-I, 0, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 0, -1], [0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, I, 0], [0, 0, 0, -I], [-I, 0, 0, 0], [0, I, 0, 0]),
        CreateMatrix.DenseOfRowArrays<Complex>([0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]),
    ];

    private static readonly Matrix<Complex>[] Sigma = [.. Planes.Select(plane => Gamma[plane.Mu] * Gamma[plane.Nu])];

    /// <summary>The term commutes with γ5, so it is one block for each chirality.</summary>
    public static IEnumerable<Matrix<Complex>> Blocks(GaugeField gauge, int site, double mass, double csw)
    {
        ColourMatrix[] strength = [.. Planes.Select(plane => FieldStrength(gauge, site, plane.Mu, plane.Nu))];
        return [Block(0), Block(Spinor.Chiral)];

        Matrix<Complex> Block(int first) =>
            CreateMatrix.Dense(Spinor.Chiral, Spinor.Chiral, (row, column) => Entry(first + row, first + column));

        Complex Entry(int row, int column)
        {
            var sum = Complex.Zero;
            for (var plane = 0; plane < Planes.Length; plane++)
            {
                sum += Sigma[plane][row / Colours, column / Colours] * strength[plane][row % Colours, column % Colours];
            }

            return (row == column ? 4 + mass : 0) - csw / 2 * sum;
        }
    }

    private static ColourMatrix FieldStrength(GaugeField gauge, int site, int mu, int nu)
    {
        ColourMatrix leaves = default;
        for (var leaf = 0; leaf < 4; leaf++)
        {
            leaves += gauge.Along(site, [mu, nu, Opposite(mu), Opposite(nu)]);
            (mu, nu) = (nu, Opposite(mu));
        }

        return 1.0 / 8 * (leaves - leaves.Adjoint());
    }
}
