using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The metric of a χ². The correlation matrix R of p points is poorly known from N measurements, and singular if
/// p ≥ N, so it is replaced by (1 - λ) R + λ with λ = min(1, (p/N)²).
/// </summary>
internal sealed class Weights
{
    private const double LeastShrinkage = 1e-6;
    private const double LargestLeverage = 0.75;

    /// <summary>Points with no scatter at all get this relative error, so that they can still be fitted.</summary>
    private const double LeastError = 1e-9;

    private readonly double[] errors;
    private readonly Matrix<double> correlation;
    private readonly double[,] cholesky;
    private readonly double shrinkage;
    private readonly double measurements;

    public Weights(IReadOnlyList<Estimate> data, bool isUncorrelated = false)
    {
        var (count, resampling) = (data.Count, data[0].Resampling);
        measurements = resampling.Measurements;
        var wanted = isUncorrelated ? 1 : resampling.Shrinkage ?? Math.Pow(count / measurements, 2);
        shrinkage = Math.Clamp(wanted, LeastShrinkage, 1);
        errors = [.. data.Select(point => Math.Max(point.StatisticalError, LeastError * Math.Abs(point.Value)))];
        errors = [.. errors.Select(error => error > 0 ? error : 1)];
        correlation = Matrix<double>.Build.Dense(
            count, count, (i, j) => i == j ? 1 : data[i].Covariance(data[j]) / errors[i] / errors[j]);
        cholesky = correlation.MapIndexed((i, j, r) => i == j ? 1 : (1 - shrinkage) * r).Cholesky().Factor.ToArray();
    }

    /// <summary>The combinations of the residuals whose squares add up to χ².</summary>
    public double[] Whiten(Func<int, double> residual)
    {
        var white = new double[errors.Length];
        for (var i = 0; i < white.Length; i++)
        {
            var rest = residual(i) / errors[i];
            for (var j = 0; j < i; j++)
            {
                rest -= cholesky[i, j] * white[j];
            }

            white[i] = rest / cholesky[i, i];
        }

        return white;
    }

    public FitQuality Quality(Minimum minimum)
    {
        var (freedom, scatter) = (errors.Length - minimum.Parameters.Length, Scatter(minimum.Jacobian));
        var pValue = freedom > 0 ? PValue(minimum.ChiSquared, scatter) : null;
        var expected = scatter.Trace();
        return new(minimum.ChiSquared, freedom, pValue, shrinkage)
        {
            Widening = Widening(expected),
            ScaledChiSquared = minimum.ChiSquared * (pValue is null ? 1 : freedom / expected),
        };
    }

    // Uncorrelated weights keep a smaller effect, from their variances alone (Meier's correction to a weighted mean).
    private double Widening(double expectedChiSquared)
    {
        var share = expectedChiSquared > 0 ? expectedChiSquared / (measurements - 1) : 0;
        return (1 + 2 * shrinkage * share / errors.Length) / (1 - Math.Min((1 - shrinkage) * share, LargestLeverage));
    }

    /// <summary>The covariance of the whitened residuals that a fit leaves. Its trace is the expected χ².</summary>
    private Matrix<double> Scatter(Matrix<double> jacobian)
    {
        var whitening = CreateMatrix.DenseOfArray(cholesky).Inverse();
        var fitted = jacobian.QR().Q;
        var unfitted = CreateMatrix.DenseIdentity<double>(errors.Length) - fitted.TransposeAndMultiply(fitted);
        return unfitted * whitening * correlation.TransposeAndMultiply(whitening);
    }

    // With shrinkage, χ² is a weighted sum of squares. Its mean and variance give an effective number of degrees of
    // freedom (Satterthwaite), and Hotelling's distribution allows for the covariance being itself measured.
    private double? PValue(double chiSquared, Matrix<double> scatter)
    {
        var freedom = Math.Pow(scatter.Trace(), 2) / (scatter * scatter).Trace();
        var scaled = chiSquared * freedom / scatter.Trace();
        if (!double.IsFinite(scaled) || scaled < 0 || !(freedom > 0))
        {
            return null;
        }

        var left = Math.Max(1, measurements - 1 - (1 - shrinkage) * (freedom - 1));
        return double.IsFinite(measurements)
            ? SpecialFunctions.BetaRegularized(left / 2, freedom / 2, 1 / (1 + scaled / (measurements - 1)))
            : SpecialFunctions.GammaUpperRegularized(freedom / 2, scaled / 2);
    }
}
