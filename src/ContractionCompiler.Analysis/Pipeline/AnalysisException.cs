namespace ContractionCompiler.Analysis;

/// <summary>
/// A stage that has no result on these data, although the input is in order. A report states it and goes on.
/// </summary>
public sealed class AnalysisException(string message) : Exception(message);
