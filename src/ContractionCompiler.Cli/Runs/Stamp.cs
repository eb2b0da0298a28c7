namespace ContractionCompiler.Cli.Runs;

/// <summary>Hashes of all that a configuration's correlators depend on. A result is used only if they match.</summary>
/// <param name="Spec">The spec's diagrams, and the tool's version.</param>
/// <param name="Parameters">The parameters that the diagrams use, and how the vectors are made or read.</param>
/// <param name="Inputs">The configuration's files.</param>
internal sealed record Stamp(string Spec, string Parameters, string Inputs);
