using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>
/// The best estimates, within the span of some vectors V, of the eigenvectors of H nearest zero. The usual Ritz
/// values will not do: a mixture of +λ and -λ would pass for a low mode. These are the Ritz vectors of H⁻¹ instead.
/// </summary>
internal static class HarmonicRitz
{
    /// <summary>Solves (V†HV) y = (1/λ) (V†H²V) y. The columns y come in order of increasing |λ|.</summary>
    public static (Matrix<Complex> Rotation, int[] Signs) Solve(Matrix<Complex> vhv, Matrix<Complex> vhhv)
    {
        var orthonormal = Orthonormalising(vhhv);
        var (inverses, vectors) = Diagonalise(orthonormal.ConjugateTransposeThisAndMultiply(vhv * orthonormal));
        int[] order = [.. Enumerable.Range(0, inverses.Length).OrderByDescending(k => Math.Abs(inverses[k]))];
        return (
            orthonormal * CreateMatrix.DenseOfColumnVectors(order.Select(vectors.Column)),
            [.. order.Select(k => inverses[k] < 0 ? -1 : 1)]);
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
