namespace ContractionCompiler.Analysis;

/// <summary>What is known of a correlation matrix before there are any data.</summary>
/// <param name="Name">Its name in the measurements.</param>
public sealed record MatrixSpec(string Name)
{
    /// <summary>The operators of the rows, or null for all that the measurements have.</summary>
    public IReadOnlyList<OperatorSpec>? Sinks { get; init; }

    /// <summary>The names of the columns, or null if they are those of the rows.</summary>
    public IReadOnlyList<string>? Sources { get; init; }

    /// <summary>The total momentum.</summary>
    public Momentum Frame { get; init; }

    /// <summary>The name of the irrep, which only the finite-volume stages need.</summary>
    public string? Irrep { get; init; }

    /// <summary>Whether states also propagate backwards, around the time direction.</summary>
    public bool IsPeriodic { get; init; } = true;
}

/// <summary>What is known of an operator. A sign is ±1, or 0 if the operator has none, or null if unknown.</summary>
/// <param name="Name">Its name in the measurements.</param>
/// <param name="Reflection">Its sign η under time reflection: C_ab(T - t) = η_a η_b C_ab(t).</param>
/// <param name="Conjugation">Its sign κ under complex conjugation: C_ab(t)* = κ_a κ_b C_ab(t).</param>
/// <param name="Factor">A parameter to which it is proportional, and whose error it therefore has.</param>
public sealed record OperatorSpec(string Name, int? Reflection = null, int? Conjugation = null, string? Factor = null);
