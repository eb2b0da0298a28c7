namespace ContractionCompiler.Propagators;

/// <summary>An iteration that did not reach its accuracy. The message says how far it got, and what to try.</summary>
public sealed class ConvergenceException(string message) : Exception(message);
