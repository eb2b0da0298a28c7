using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>How well a fit describes its data.</summary>
/// <param name="ChiSquared">The minimum of χ².</param>
/// <param name="DegreesOfFreedom">The number of points less the number of parameters.</param>
/// <param name="PValue">The chance of a larger χ² if the model is right; null with no degree of freedom.</param>
/// <param name="Shrinkage">The share λ by which the correlations were reduced: 0 is fully correlated, 1 not at all.</param>
public sealed record FitQuality(double ChiSquared, int DegreesOfFreedom, double? PValue, double Shrinkage);

/// <summary>
/// The metric of a χ². The correlation matrix R of p points is poorly known from N measurements, and singular if
/// p ≥ N, so it is replaced by (1 - λ) R + λ with λ = min(1, (p/N)²).
/// </summary>
internal sealed class Weights
{
    private const double LeastShrinkage = 1e-6;

    /// <summary>Points with no scatter at all get this relative error, so that they can still be fitted.</summary>
    private const double LeastError = 1e-9;

    private readonly double[] errors;
    private readonly Matrix<double> correlation;
    private readonly double[,] cholesky;
    private readonly double shrinkage;
    private readonly double measurements;

    public Weights(IReadOnlyList<Estimate> data)
    {
        var (count, resampling) = (data.Count, data[0].Resampling);
        measurements = resampling.Measurements;
        shrinkage = Math.Clamp(resampling.Shrinkage ?? Math.Pow(count / measurements, 2), LeastShrinkage, 1);
        errors = [.. data.Select(point => Math.Max(point.Error, LeastError * Math.Abs(point.Value)))];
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

    public FitQuality Judge(Minimum minimum)
    {
        var freedom = errors.Length - minimum.Parameters.Length;
        return new(minimum.ChiSquared, freedom, freedom > 0 ? PValue(minimum) : null, shrinkage);
    }

    // With shrinkage, χ² is a weighted sum of squares. Its mean and variance give an effective number of degrees of
    // freedom (Satterthwaite), and Hotelling's distribution allows for the covariance being itself measured.
    private double? PValue(Minimum minimum)
    {
        var whitening = Matrix<double>.Build.DenseOfArray(cholesky).Inverse();
        var fitted = minimum.Jacobian.QR().Q;
        var unfitted = Matrix<double>.Build.DenseIdentity(errors.Length) - fitted * fitted.Transpose();
        var scatter = unfitted * whitening * correlation * whitening.Transpose();
        var freedom = Math.Pow(scatter.Trace(), 2) / (scatter * scatter).Trace();
        var scaled = minimum.ChiSquared * freedom / scatter.Trace();
        if (!double.IsFinite(scaled) || scaled < 0)
        {
            return null;
        }

        return double.IsFinite(measurements)
            ? SpecialFunctions.BetaRegularized(
                Math.Max(1, measurements - freedom) / 2, freedom / 2, 1 / (1 + scaled / (measurements - 1)))
            : SpecialFunctions.GammaUpperRegularized(freedom / 2, scaled / 2);
    }
}
