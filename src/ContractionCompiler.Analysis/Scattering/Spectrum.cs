namespace ContractionCompiler.Analysis;

/// <summary>A two-pion level, and what has been derived from it so far.</summary>
/// <param name="Name">The matrix that it came from.</param>
/// <param name="Index">Its place among that matrix's levels, from 0.</param>
/// <param name="Irrep">Its frame and irrep.</param>
/// <param name="Energy">The centre-of-mass energy E*.</param>
public sealed record ScatteringLevel(string Name, int Index, Irrep Irrep, Estimate Energy)
{
    /// <summary>δ₁ in radians, centrally in [0, π); null below threshold.</summary>
    public Estimate? Delta { get; init; }

    /// <summary>|F_π|, once it is known.</summary>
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

    internal string Label => Invariant($"{Name} level {Index}");

    internal double S(int column) => Energy[column] * Energy[column];
}

/// <summary>The two-pion levels of one box, with their phase shifts.</summary>
public sealed class Spectrum
{
    /// <summary>In a box with a smaller m_π L, the terms that Lüscher's formula neglects are large.</summary>
    private const double SmallestBox = 2;

    internal Spectrum(Logbook log, Estimate pionMass, IEnumerable<ScatteringLevel> levels)
    {
        (Log, PionMass, BoxSize) = (log, pionMass, log.BoxSize);
        WarnOfBoxSize();
        Levels = [.. levels.Select(WithPhase)];
        foreach (var level in Levels.Where(level => level.Flag is not null))
        {
            log.Warn(level.Label, $"{level.Flag}.");
        }
    }

    /// <summary>m_π.</summary>
    public Estimate PionMass { get; }

    /// <summary>L, in units of the temporal spacing.</summary>
    public double BoxSize { get; }

    /// <summary>The levels, in the order in which they were given.</summary>
    public IReadOnlyList<ScatteringLevel> Levels { get; }

    internal Logbook Log { get; }

    internal FitQuality? PionQuality { get; init; }

    /// <summary>The same spectrum, with the levels above a multiple of m_π left out of later fits.</summary>
    public Spectrum FitBelow(double pionMasses)
    {
        bool IsKept(ScatteringLevel level) => level.Energy.Value <= pionMasses * PionMass.Value;
        foreach (var level in Levels.Where(level => !IsKept(level)))
        {
            Log.Warn(level.Label, Invariant($"above {pionMasses} m_π, and left out of the fits as asked."));
        }

        return new(Log, PionMass, Levels.Select(level => level with { IsFitted = level.IsFitted && IsKept(level) }))
        {
            PionQuality = PionQuality,
        };
    }

    internal Box Box(Irrep irrep, int column = 0) => new(irrep, BoxSize, PionMass[column]);

    private void WarnOfBoxSize()
    {
        var (side, spacing) = (Log.Parameters[ParameterName.BoxSize], Log.Scale.Fermi);
        var looksLikeFermi = spacing < 0.5 && side < 10 && !double.IsInteger(side);
        if (PionMass.Value * BoxSize < SmallestBox || looksLikeFermi)
        {
            Log.Warn(Invariant($"L = {side} gives m_π L = {PionMass.Value * BoxSize:F2}, and Lüscher's formula needs ")
                + "about 3 or more. L counts lattice sites, not fm"
                + (looksLikeFermi ? Invariant($": {side} fm would be L = {side / spacing:F1}.") : "."));
        }
    }

    private ScatteringLevel WithPhase(ScatteringLevel level)
    {
        var ratio = level.Energy.Value / PionMass.Value;
        if (ratio <= 2)
        {
            return level with { Flag = "below 2m_π, where there is no phase shift" };
        }

        // δ is defined modulo π, and each sample takes the branch nearest to the central value.
        var central = Box(level.Irrep).Delta(level.S(0));
        var delta = Log.Resampling.TryEstimate(
            k => central + Math.IEEERemainder(Box(level.Irrep, k).Delta(level.S(k)) - central, Math.PI));
        return level with
        {
            Delta = delta,
            IsFitted = level.IsFitted && delta is not null,
            Flag = delta is null ? $"too high for the zeta function, which ends at q² = {ZetaSum.LargestQSquared}"
                : ratio > 4 ? "above 4m_π, where Lüscher's formula is not proved"
                : null,
        };
    }
}
