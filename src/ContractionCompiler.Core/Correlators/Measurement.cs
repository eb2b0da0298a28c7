namespace ContractionCompiler.Correlators;

/// <summary>All the correlation matrices of one configuration. An ensemble is a list of these.</summary>
/// <param name="Configuration">The configuration's number in its Markov chain.</param>
/// <param name="Matrices">The matrices, in the spec's order.</param>
public sealed record Measurement(int Configuration, IReadOnlyList<CorrelatorMatrix> Matrices)
{
    /// <summary>The name of its Markov chain, where the ensemble has several. Each has its own numbers.</summary>
    public string Replica { get; init; } = "";

    /// <summary>Its reweighting factor w: an expectation value is ⟨wC⟩/⟨w⟩.</summary>
    public double Weight { get; init; } = 1;
}
