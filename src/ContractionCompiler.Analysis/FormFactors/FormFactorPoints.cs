namespace ContractionCompiler.Analysis;

/// <summary>|F_π| at the energies of the levels.</summary>
/// <param name="Phase">The phase shift that goes with them.</param>
/// <param name="Levels">All the levels; those above threshold have their form factor.</param>
public sealed record FormFactorPoints(PhaseFit Phase, IReadOnlyList<ScatteringLevel> Levels);

/// <summary>The stage that turns finite-volume matrix elements into the form factor.</summary>
public static class MatrixElements
{
    /// <summary>
    /// |F_π|² = (γ/g(γ)²) (k δ₁' + q φ') (3πs/2k⁵) |⟨0|j|n⟩|² for each level above threshold. A level at rest below
    /// threshold gives the decay constant of the bound ρ instead.
    /// </summary>
    /// <param name="phase">The fit that gives δ₁'.</param>
    /// <param name="current">The name of the renormalised isovector current, with a unit polarisation.</param>
    public static FormFactorPoints LellouchLuscher(this PhaseFit phase, string current)
    {
        var levels = phase.Spectrum.Levels;
        var bound = levels.FirstOrDefault(level => level is { Delta: null, Index: 0, Irrep.Frame.Squared: 0 });
        if (phase.IsBound && bound?.Source is var (set, ground) && ground.Overlaps.ContainsKey(current))
        {
            set.DecayConstant(current);
        }

        ScatteringLevel Completed(ScatteringLevel level) => level with
        {
            FormFactor = FormFactor(phase, level, current),
            Element = MatrixElementFit.AtFittedEnergy(phase, level, current),
            Quality = level.Source is var (from, source) ? from.QualityOf(source, current) : null,
        };
        return phase.Log.Record(new FormFactorPoints(phase, [.. levels.Select(Completed)]));
    }

    /// <summary>The f in ⟨0|j_μ|V⟩ = f m ε_μ/√2, for a stable vector meson that is the lowest level.</summary>
    /// <exception cref="AnalysisException">The level or its matrix element could not be fitted.</exception>
    public static DecayConstant DecayConstant(this Levels set, string current)
    {
        set.UseAsCurrent(current);
        if (set.Found is not [{ Index: 0 } ground, ..] || set.CentreOfMass(ground) is not { } mass
            || !ground.Overlaps.TryGetValue(current, out var overlap))
        {
            throw new AnalysisException(
                $"{set.Name}: the lowest level has no matrix element, and so no decay constant.");
        }

        // |⟨0|j|n⟩|² = (f m ε·b)²/4E, and m ε·b is E along the motion and m across it.
        var (energy, along) = (ground.Energy, set.Correlator.Frame.Squared > 0 && set.PWave.IsLongitudinal);
        var polarised = along ? energy : mass;
        var constant = set.Log.Resampling
            .TryEstimate(k => 2 * Math.Sqrt(energy[k] * overlap[k] * set.Log.OverlapUnit) / polarised[k])
            ?? throw new AnalysisException($"{set.Name}: the matrix element is too noisy for a decay constant.");
        return set.Log.Record(new DecayConstant(set.Name, mass, constant) { Quality = set.QualityOf(ground, current) });
    }

    private static Estimate? FormFactor(PhaseFit phase, ScatteringLevel level, string current)
    {
        if (level.Source is not var (set, source) || level.Delta is null)
        {
            return level.FormFactor;
        }

        set.UseAsCurrent(current);
        var overlap = source.Overlaps.GetValueOrDefault(current);
        double Factor(int k) => phase.Spectrum.Box(level.Irrep, k).LellouchLuscherFactor(level.S(k), phase.In(k));
        var formFactor = overlap is null
            ? null
            : overlap.Resampling.TryEstimate(k => Math.Sqrt(overlap[k] * phase.Log.OverlapUnit * Factor(k)));
        if (formFactor is null)
        {
            phase.Log.Warn(level.Label, "|F_π|² is not positive or not defined on many samples, so it is left empty.");
        }

        return formFactor;
    }
}

/// <summary>
/// A stable vector meson's mass and decay constant. In this normalisation nature's f_ρ is near 220 MeV.
/// </summary>
public sealed record DecayConstant(string Name, Estimate Mass, Estimate Value)
{
    internal FitQuality? Quality { get; init; }
}
