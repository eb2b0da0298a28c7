using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>A model for a fit, with the derivative of each point by each parameter if it knows them.</summary>
internal sealed record SmoothModel(Fit.Model Values, Func<double[], Func<int, int, double>>? Slopes)
{
    /// <summary>The derivatives of the whitened residuals.</summary>
    public Func<double[], Matrix<double>>? Jacobian(Weights weights) => Slopes is null ? null : parameters =>
    {
        var slope = Slopes(parameters);
        var columns = Enumerable.Range(0, parameters.Length).Select(a => weights.Whiten(i => -slope(i, a)));
        return CreateMatrix.DenseOfColumnArrays(columns.ToArray());
    };
}
