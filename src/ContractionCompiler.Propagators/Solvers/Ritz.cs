using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>Combinations of some vectors V that estimate eigenvectors of H, in order of increasing |λ|.</summary>
/// <param name="Rotation">A column of coefficients for each estimate.</param>
/// <param name="Signs">The sign of each λ.</param>
internal sealed record Ritz(Matrix<Complex> Rotation, int[] Signs)
{
    /// <summary>
    /// Solves (V†HV) y = (1/λ) (V†H²V) y. The usual Ritz values will not do, since a mixture of +λ and -λ would pass
    /// for a low mode. These are the Ritz values of H⁻¹ instead.
    /// </summary>
    public static Ritz Harmonic(Matrix<Complex> vhv, Matrix<Complex> vhhv)
    {
        var orthonormal = Orthonormalising(vhhv);
        var (inverses, vectors) = Diagonalise(orthonormal.ConjugateTransposeThisAndMultiply(vhv * orthonormal));
        return Sorted(orthonormal * vectors, [.. inverses.Select(inverse => 1 / inverse)]);
    }

    /// <summary>For an orthonormal basis of the whole space, followed by any number of zero vectors.</summary>
    public static Ritz Exact(Matrix<Complex> vhv, int dimension)
    {
        var (values, vectors) = Diagonalise(vhv.SubMatrix(0, dimension, 0, dimension));
        var padding = Enumerable.Repeat(double.PositiveInfinity, vhv.RowCount - dimension);
        return Sorted(vectors.Resize(vhv.RowCount, vhv.RowCount), [.. values, .. padding]);
    }

    private static Ritz Sorted(Matrix<Complex> vectors, double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(k => Math.Abs(values[k]))];
        return new Ritz(
            CreateMatrix.DenseOfColumnVectors(order.Select(vectors.Column)),
            [.. order.Select(k => values[k] < 0 ? -1 : 1)]);
    }

    // M such that M† gram M = 1. A direction that rounding has lost comes back as noise, and is filtered afresh.
    private static Matrix<Complex> Orthonormalising(Matrix<Complex> gram)
    {
        var scale = InverseRoots(gram.Diagonal().Select(square => square.Real));
        var (values, vectors) = Diagonalise(scale * gram * scale);
        return scale * vectors * InverseRoots(values.Select(value => Math.Max(value, 1e-14)));
    }

    private static Matrix<Complex> InverseRoots(IEnumerable<double> values) =>
        CreateMatrix.DiagonalOfDiagonalArray<Complex>([.. values.Select(value => 1 / Math.Sqrt(value))]);

    private static (double[] Values, Matrix<Complex> Vectors) Diagonalise(Matrix<Complex> matrix)
    {
        if (!matrix.ForAll(Complex.IsFinite))
        {
            throw new ConvergenceException("The low modes cannot be found: the Dirac operator is singular.");
        }

        var decomposition = ((matrix + matrix.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian);
        return ([.. decomposition.EigenValues.Select(value => value.Real)], decomposition.EigenVectors);
    }
}
