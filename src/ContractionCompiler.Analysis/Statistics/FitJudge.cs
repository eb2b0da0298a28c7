using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>The tests that every fit goes through, whatever its model. <see cref="Fit"/> applies them.</summary>
internal static class FitJudge
{
    /// <summary>A fit with a smaller p-value is poor.</summary>
    public const double Poor = 1e-3;

    /// <summary>A parameter is on a boundary if the model ends within this many errors of it.</summary>
    private const double BoundaryErrors = 2;

    /// <summary>The chance that stretches of the chain differ so much, below which they are taken to differ.</summary>
    private const double Unlikely = 1e-5;

    /// <summary>A variance that is too small by less than this factor is let pass.</summary>
    private const double SlightExcess = 1.5;

    private static readonly int[] StretchLengths = [4, 16, 64];

    public static Doubt Boundary { get; } = new(
        "on a boundary", "the fit lies at the edge of its model's range, where its errors cannot be trusted.");

    /// <summary>The quality of a fit, with a doubt for each test that it fails.</summary>
    public static FitQuality Judge(FitQuality quality, IReadOnlyList<Estimate> parameters, bool isOnBoundary) =>
        quality.With(
            Goodness(quality),
            isOnBoundary ? Boundary : null,
            LostSamples(parameters.Select(parameter => parameter.LostSamples).DefaultIfEmpty(0).Max()),
            parameters.Count == 0 ? null : AlongTheChain(parameters[0]));

    /// <summary>Whether the model is undefined close to a minimum: along an axis, or along its valleys.</summary>
    public static bool IsOnBoundary(Minimum minimum, Func<double[], double[]> residuals)
    {
        var best = CreateVector.Dense(minimum.Parameters);
        var covariance = minimum.Jacobian.TransposeThisAndMultiply(minimum.Jacobian).Inverse();
        bool IsDefined(Vector<double> step) =>
            residuals((best + step).AsArray()).Concat(residuals((best - step).AsArray())).All(double.IsFinite);

        return Enumerable.Range(0, best.Count).Any(a =>
        {
            var valley = covariance.Column(a) * BoundaryErrors / Math.Sqrt(covariance[a, a]);
            return !IsDefined(valley) || !IsDefined(valley.MapIndexed((b, step) => a == b ? step / 2 : 0));
        });
    }

    public static Doubt? LostSamples(int count) => count == 0
        ? null
        : new("lost samples", $"the fit failed on {count} of the samples. The rest give the error.");

    private static Doubt? Goodness(FitQuality fit) => fit.PValue is { } p and < Poor
        ? new("poor fit", $"the fit is poor: χ² = {Notation.Fixed(fit.ScaledChiSquared, 1)} for "
            + $"{fit.DegreesOfFreedom} degrees of freedom, and p = {Notation.Fixed(p, 4)}.")
        : null;

    // Jackknife samples follow the chain, so they show whether replicas, or stretches of one, differ beyond chance.
    private static Doubt? AlongTheChain(Estimate result)
    {
        if (result.Resampling is not { Kind: ResamplingKind.Jackknife, Origin: { } origin, Samples: var bins })
        {
            return null;
        }

        if (origin.Chains.Replicas.Count > 1 && ExcessVariance(result, origin.ReplicaOf) is not null)
        {
            return new("replicas differ", "the replicas disagree by more than their errors allow. "
                + "Check that they are one ensemble and thermalised, or raise binSize.");
        }

        var excess = StretchLengths
            .Select(length => Math.Max(bins / length, Math.Min(bins, 4)))
            .Max(count => ExcessVariance(result, bin => (long)bin * count / bins));
        return excess is not { } factor ? null : new(
            "autocorrelated",
            $"neighbouring configurations are correlated, so the error is about {Notation.Fixed(Math.Sqrt(factor), 1)} "
            + Invariant($"times too small. Set binSize to about {origin.BinSize * (int)Math.Ceiling(4 * factor)}."));
    }

    /// <summary>
    /// The variance from groups of samples over that from single ones, if Fisher's test finds it larger.
    /// </summary>
    private static double? ExcessVariance<T>(Estimate result, Func<int, T> groupOf)
    {
        var deviations = result.Deviations;
        var groups = deviations.Index().GroupBy(sample => groupOf(sample.Index), sample => sample.Item).ToList();
        var between = groups.Sum(group => Math.Pow(group.Sum(), 2) / group.Count());
        var share = between / deviations.Sum(deviation => deviation * deviation);
        var (outer, inner) = (groups.Count - 1.0, deviations.Length - (double)groups.Count);
        var excess = share * (outer + inner) / outer;
        var isRounding = result.StatisticalError < 1e-10 * Math.Abs(result.Value);
        return inner > 0 && excess > SlightExcess && !isRounding
            && SpecialFunctions.BetaRegularized(inner / 2, outer / 2, Math.Max(0, 1 - share)) < Unlikely
                ? excess
                : null;
    }
}
