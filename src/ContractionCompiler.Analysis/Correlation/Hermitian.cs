using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>The eigenvalues of a Hermitian matrix, and its orthonormal eigenvectors as columns.</summary>
internal sealed record Hermitian(double[] Values, Matrix<Complex> Vectors)
{
    /// <summary>The largest eigenvalue first; null if the matrix is not finite.</summary>
    public static Hermitian? Diagonalise(Matrix<Complex> matrix)
    {
        if (!matrix.ForAll(Complex.IsFinite))
        {
            return null;
        }

        var solved = ((matrix + matrix.ConjugateTranspose()) / 2).Evd(Symmetricity.Hermitian);
        var ascending = new Hermitian([.. solved.EigenValues.Select(value => value.Real)], solved.EigenVectors);
        return ascending.InOrder([.. Enumerable.Range(0, matrix.RowCount).Reverse()]);
    }

    /// <summary>The matrix to the power -1/2; null unless it is positive.</summary>
    public Matrix<Complex>? InverseRoot() => Values.Min() > 0
        ? Vectors.MapIndexed((_, n, entry) => entry / Math.Sqrt(Values[n])).ConjugateTransposeAndMultiply(Vectors)
        : null;

    /// <summary>
    /// The same states, each in the place of the guide's that it overlaps most. The best pair goes first.
    /// </summary>
    public Hermitian Following(Hermitian guide)
    {
        var order = Enumerable.Repeat(-1, Values.Length).ToArray();
        var overlaps = guide.Vectors.ConjugateTransposeThisAndMultiply(Vectors).EnumerateIndexed();
        foreach (var (place, state, _) in overlaps.OrderByDescending(overlap => overlap.Item3.Magnitude))
        {
            if (order[place] < 0 && !order.Contains(state))
            {
                order[place] = state;
            }
        }

        return InOrder(order);
    }

    private Hermitian InOrder(int[] order) =>
        new(
            [.. order.Select(n => Values[n])],
            Vectors.MapIndexed((row, n, _) => Vectors[row, order[n]], Zeros.Include));
}
