using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Solves C(t) vn = λn C(t_R) vn with vn† C(t_R) vn = 1, in every column. A state is followed through the times and
/// the samples by its eigenvector, not by the order of the eigenvalues.
/// </summary>
internal sealed class GevpSolver
{
    private readonly Correlator correlator;
    private readonly Matrix<Complex>?[] whitening;
    private readonly Hermitian? anchor;

    /// <remarks>
    /// anchorTime: the time whose eigenvalues number the states.
    /// guide: a solver for another t_R. If it has as many states, it numbers them instead.
    /// </remarks>
    public GevpSolver(Correlator correlator, int reference, int anchorTime, GevpSolver? guide = null)
    {
        this.correlator = correlator;
        var isPosed = anchorTime > reference && correlator.IsClean(reference);
        var (basis, metric) = (isPosed ? Basis.Prune(correlator, reference) : null, correlator.BasisSlice(reference));
        whitening = correlator.Resampling.OverData(k => basis is null ? null : Whitening(basis, metric(k)));
        anchor = basis is null ? null : Solve(0, correlator.BasisSlice(anchorTime));
        if (anchor is not null && guide?.Count == Count)
        {
            // W† C(t_R) takes a vector from the basis of the operators to the whitened one.
            var theirs = metric(0) * guide.whitening[0]! * guide.anchor!.Vectors;
            var whitened = whitening[0]!.ConjugateTransposeThisAndMultiply(theirs);
            anchor = anchor with { Vectors = whitened.NormalizeColumns(2) };
        }
    }

    /// <summary>The number of states: that of the basis, less the directions that were pruned.</summary>
    public int Count => anchor?.Values.Length ?? 0;

    /// <summary>In each column, the eigenvalues at one time, and the vn in the basis of the operators.</summary>
    public (double[] Values, Matrix<Complex> Vectors)?[] At(int t)
    {
        var slice = correlator.BasisSlice(t);
        var central = anchor is null ? null : Solve(0, slice)?.Following(anchor);
        return correlator.Resampling.OverData<(double[], Matrix<Complex>)?>(k =>
            (k == 0 || central is null ? central : Solve(k, slice)?.Following(central)) is { } solved
                ? (solved.Values, whitening[k]! * solved.Vectors)
                : null);
    }

    // W = U (U† C(t_R) U)^(-1/2) turns the problem into that of the Hermitian matrix W† C(t) W.
    private static Matrix<Complex>? Whitening(Matrix<Complex> basis, Matrix<Complex> metric) =>
        Hermitian.Diagonalise(Sandwich(basis, metric))?.InverseRoot() is { } root ? basis * root : null;

    private static Matrix<Complex> Sandwich(Matrix<Complex> bread, Matrix<Complex> filling) =>
        bread.ConjugateTransposeThisAndMultiply(filling * bread);

    private Hermitian? Solve(int column, Func<int, Matrix<Complex>> slice) =>
        whitening[column] is { } w ? Hermitian.Diagonalise(Sandwich(w, slice(column))) : null;
}
