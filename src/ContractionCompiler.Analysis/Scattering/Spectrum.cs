namespace ContractionCompiler.Analysis;

/// <summary>The two-pion levels of one box, with their phase shifts.</summary>
public sealed class Spectrum
{
    internal Spectrum(Logbook log, Estimate pionMass, IEnumerable<ScatteringLevel> levels)
    {
        (Log, PionMass, BoxSize) = (log, pionMass, log.BoxSize);
        var volume = new Volume(PhaseModel.EffectiveRange.Amplitude, log.Resampling.Exact(BoxSize), _ => pionMass);
        volume.WarnIfSmall(log);
        Levels = [.. levels.Select(level => WithPhase(level with { Volume = volume }))];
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

    /// <summary>The same levels, for the fit of any amplitude of two pions.</summary>
    internal MesonLevels Mesons => new(Log, PhaseModel.EffectiveRange.Amplitude, Levels);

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

    private ScatteringLevel WithPhase(ScatteringLevel level)
    {
        var ratio = level.Energy.Value / PionMass.Value;
        if (ratio <= 2)
        {
            return level with { Flag = "below 2m_π, where there is no phase shift" };
        }

        var delta = MesonLevels.Phase(Log.Resampling, k => Box(level.Irrep, k).Delta(level.S(k)));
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
