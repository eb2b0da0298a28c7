using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace ContractionCompiler.Analysis;

/// <summary>Chooses the combinations of operators on which C(t_R) is safely positive.</summary>
internal static class Basis
{
    /// <summary>Relative to the largest eigenvalue, a smaller one is rounding: the operators are dependent.</summary>
    private const double LeastEigenvalue = 1e-10;

    /// <summary>A direction is kept if its norm is this many errors above zero.</summary>
    private const double LeastSignificance = 2;

    /// <summary>
    /// Columns U with U† C(t_R) U = 1 on the whole ensemble, the strongest first; null if there are none.
    /// </summary>
    public static Matrix<Complex>? Prune(Correlator correlator, int reference)
    {
        var slice = correlator.BasisSlice(reference);

        // Operators have arbitrary normalisations, which must not decide what is weak.
        var unit = CreateMatrix.DenseOfDiagonalVector(
            slice(0).Diagonal().Map(norm => new Complex(norm.Real > 0 ? 1 / Math.Sqrt(norm.Real) : 0, 0)));
        if (Hermitian.Diagonalise(unit * slice(0) * unit) is not var (values, vectors))
        {
            return null;
        }

        bool IsSignificant(Vector<Complex> u) =>
            correlator.Resampling.TryEstimate(k => u.ConjugateDotProduct(slice(k) * u).Real) is { } norm
            && norm.Value > LeastSignificance * norm.StatisticalError;

        var kept = values.Index()
            .Where(value => value.Item > LeastEigenvalue * Math.Abs(values[0]))
            .Select(value => unit * vectors.Column(value.Index) / Math.Sqrt(value.Item))
            .Where(IsSignificant)
            .Take(correlator.MostStates)
            .ToList();
        return kept.Count == 0 ? null : CreateMatrix.DenseOfColumnVectors(kept);
    }
}
