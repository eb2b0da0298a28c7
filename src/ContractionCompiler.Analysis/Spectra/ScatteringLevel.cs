namespace ContractionCompiler.Analysis;

/// <summary>A level of two mesons, and what has been derived from it so far.</summary>
/// <param name="Name">The matrix that it came from.</param>
/// <param name="Index">Its place among that matrix's levels, from 0.</param>
/// <param name="Irrep">Its frame and irrep.</param>
/// <param name="Energy">The centre-of-mass energy E*.</param>
public sealed record ScatteringLevel(string Name, int Index, Irrep Irrep, Estimate Energy)
{
    /// <summary>δ in radians, centrally in [0, π); null below threshold, and where several waves mix.</summary>
    public Estimate? Delta { get; init; }

    /// <summary>|F|, once it is known.</summary>
    public Estimate? FormFactor { get; init; }

    /// <summary>Why Lüscher's formula does not apply, or is not proved, at this energy.</summary>
    public string? Flag { get; init; }

    /// <summary>Whether the fits use it.</summary>
    public bool IsFitted { get; init; } = true;

    /// <summary>The fit that it came from, unless it was read from a table.</summary>
    internal (Levels Set, Level Level)? Source { get; init; }

    /// <summary>The quality of the fits that it comes from.</summary>
    internal FitQuality? Quality { get; init; }

    internal MatrixElement? Element { get; init; }

    internal Volume Volume { get; init; } = null!;

    /// <summary>What its energy implies, if its irrep holds one of an amplitude's waves alone.</summary>
    internal Cotangent? Cotangent { get; init; }

    internal string Label => Invariant($"{Name} level {Index}");

    internal double S(int column) => Energy[column] * Energy[column];
}
