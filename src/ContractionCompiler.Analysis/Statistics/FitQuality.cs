namespace ContractionCompiler.Analysis;

/// <summary>A reason not to trust a result. It goes with the result into every table.</summary>
/// <param name="Flag">A few words for a table, such as "poor fit".</param>
/// <param name="Explanation">What was found and what to do about it, for a warning.</param>
public sealed record Doubt(string Flag, string Explanation);

/// <summary>How well a fit describes its data.</summary>
/// <param name="ChiSquared">The minimum of χ².</param>
/// <param name="DegreesOfFreedom">The number of points less the number of parameters.</param>
/// <param name="PValue">The chance of a larger χ² if the model is right; null with no degree of freedom.</param>
/// <param name="Shrinkage">
/// The share λ by which the correlations were reduced: 0 is fully correlated, 1 not at all.
/// </param>
public sealed record FitQuality(double ChiSquared, int DegreesOfFreedom, double? PValue, double Shrinkage)
{
    /// <summary>
    /// The factor by which the parameters' errors were widened. Weights from the same N measurements as the data favour
    /// combinations that are quiet by chance. With ν degrees of freedom, the samples then scatter less than the result
    /// does by 1 - ν/(N-1); shrinkage lessens the effect.
    /// </summary>
    public double Widening { get; init; } = 1;

    /// <summary>
    /// χ², scaled so that a good fit has about one for each degree of freedom. Shrinkage makes the minimum smaller.
    /// </summary>
    public double ScaledChiSquared { get; init; } = ChiSquared;

    /// <summary>What is wrong with the fit or with its data. It is empty if nothing was found.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>What is wrong with the earlier fits whose results it uses.</summary>
    public IReadOnlyList<Doubt> InheritedDoubts { get; init; } = [];

    /// <summary>The flags of all its doubts, for a table.</summary>
    internal string Note => string.Join("; ", Flags(Doubts, "").Concat(Flags(InheritedDoubts, "inputs: ")));

    internal FitQuality With(params IEnumerable<Doubt?> doubts) =>
        this with { Doubts = [.. Doubts, .. doubts.OfType<Doubt>()] };

    internal FitQuality RestingOn(params IEnumerable<FitQuality?> inputs) => this with
    {
        InheritedDoubts = [.. inputs.OfType<FitQuality>().SelectMany(fit => fit.Doubts.Concat(fit.InheritedDoubts))],
    };

    private static string[] Flags(IReadOnlyList<Doubt> doubts, string prefix) =>
        doubts.Count == 0 ? [] : [prefix + string.Join(", ", doubts.Select(doubt => doubt.Flag).Distinct())];
}
