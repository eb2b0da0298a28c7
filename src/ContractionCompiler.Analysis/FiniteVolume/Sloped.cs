namespace ContractionCompiler.Analysis;

/// <summary>A function's value and its derivative.</summary>
internal readonly record struct Sloped(double Value, double Slope);
