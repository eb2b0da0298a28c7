using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>The bottom of a χ², with the derivatives of the whitened residuals there.</summary>
internal sealed record Minimum(double[] Parameters, double ChiSquared, Matrix<double> Jacobian);

/// <summary>
/// Levenberg-Marquardt minimisation. Unlike Math.NET's, it backs away from parameters where the model is undefined
/// (NaN), and tells a true minimum from being stuck against such an edge.
/// </summary>
internal static class LeastSquares
{
    private const int MostSteps = 200;
    private const double DifferenceStep = 1e-7;
    private const double SmallestScale = 1e-2;
    private const double LargestDamping = 1e8;

    /// <summary>A gain in χ² that is not worth a step: the parameters are within 3e-6 of their errors.</summary>
    private const double Converged = 1e-11;

    /// <summary>A gain in χ² that rounding in the model may put out of reach.</summary>
    private const double NearlyConverged = 1e-5;

    /// <summary>The minimum of the sum of the squared residuals, or null if none was found.</summary>
    /// <remarks>Their derivatives are found by differences, unless they are given.</remarks>
    public static Minimum? Minimise(
        Func<double[], double[]> residuals, double[] start, Func<double[], Matrix<double>>? derivatives = null)
    {
        var (point, residual) = (CreateVector.Dense(start), CreateVector.Dense(residuals(start)));
        var damping = 0.0;
        for (var step = 0; step < MostSteps; step++)
        {
            var jacobian = derivatives?.Invoke(point.AsArray()) ?? Jacobian(residuals, point, residual);
            var (curvature, slope) = (jacobian.TransposeThisAndMultiply(jacobian), residual * jacobian);
            var (chiSquared, gain) = (residual * residual, slope * Solve(curvature, slope, 0));
            if (!double.IsFinite(gain))
            {
                return null;
            }

            var minimum = new Minimum(point.AsArray(), chiSquared, jacobian);
            if (Math.Abs(gain) < Converged)
            {
                return minimum;
            }

            for (damping /= 10; ; damping = Math.Max(1e-3, 10 * damping))
            {
                var trial = point - Solve(curvature, slope, damping);
                var trialResidual = CreateVector.Dense(residuals(trial.AsArray()));
                if (trialResidual * trialResidual < chiSquared)
                {
                    (point, residual) = (trial, trialResidual);
                    break;
                }

                if (Math.Abs(gain) < NearlyConverged * (1 + chiSquared))
                {
                    return minimum;
                }

                if (damping > LargestDamping)
                {
                    return null;
                }
            }
        }

        return null;
    }

    private static Matrix<double> Jacobian(
        Func<double[], double[]> residuals, Vector<double> point, Vector<double> here)
    {
        var jacobian = CreateMatrix.Dense<double>(here.Count, point.Count);
        for (var a = 0; a < point.Count; a++)
        {
            var moved = point.ToArray();
            var step = DifferenceStep * Math.Max(Math.Abs(point[a]), SmallestScale);
            moved[a] += step;
            jacobian.SetColumn(a, (CreateVector.Dense(residuals(moved)) - here) / step);
        }

        return jacobian;
    }

    private static Vector<double> Solve(Matrix<double> curvature, Vector<double> slope, double damping) =>
        curvature.MapIndexed((a, b, value) => a == b ? (1 + damping) * value : value).LU().Solve(slope);
}
