namespace ContractionCompiler.Correlators;

/// <summary>All the correlation matrices of one configuration. An ensemble is a list of these.</summary>
/// <param name="Configuration">The configuration's number in its Markov chain.</param>
/// <param name="Matrices">The matrices, in the spec's order.</param>
public sealed record Measurement(int Configuration, IReadOnlyList<CorrelatorMatrix> Matrices);
