using System.Collections.ObjectModel;

namespace ContractionCompiler.Analysis;

/// <summary>How a level of a model comes about.</summary>
public enum LevelKind
{
    /// <summary>It solves the quantisation condition.</summary>
    Root,

    /// <summary>It is a free state that none of the model's waves reaches. A measured spectrum has it too.</summary>
    Unshifted,

    /// <summary>It solves the condition with a negative norm, so the model cannot be right there.</summary>
    Unphysical,
}

/// <summary>A level that an amplitude predicts.</summary>
/// <param name="Energy">The centre-of-mass energy E*.</param>
/// <param name="Kind">How it comes about.</param>
public sealed record ModelLevel(double Energy, LevelKind Kind)
{
    /// <summary>|⟨0|j|n⟩|² by the amplitude's sources, for each current that reaches it through one.</summary>
    public IReadOnlyDictionary<CurrentComponent, double> Overlaps { get; init; } =
        ReadOnlyDictionary<CurrentComponent, double>.Empty;
}

/// <summary>The spectrum of an amplitude in a periodic box.</summary>
public static class BoxSpectrum
{
    /// <summary>Every level of an irrep with E* between two energies, lowest first, in a box of side L.</summary>
    /// <exception cref="AnalysisException">The amplitude or the zeta function is undefined in that range.</exception>
    public static IReadOnlyList<ModelLevel> Levels(
        this TMatrix amplitude, Irrep irrep, double size, double low, double high)
    {
        var condition = new QuantisationCondition(new(amplitude.Amplitude, irrep), size, amplitude);
        var roots = new LevelScan(condition, amplitude).Between(low * low, high * high)
            .Select(root => Level(condition, amplitude, root));
        var unshifted = condition.Free.Unshifted(low * low, high * high)
            .Select(free => new ModelLevel(Math.Sqrt(free.S), LevelKind.Unshifted));
        return [.. roots.Concat(unshifted).OrderBy(level => level.Energy)];
    }

    private static ModelLevel Level(QuantisationCondition condition, TMatrix amplitude, Root root)
    {
        var level = new ModelLevel(Math.Sqrt(root.S), root.IsPhysical ? LevelKind.Root : LevelKind.Unphysical);
        if (!root.IsPhysical || amplitude.Amplitude.Sources.Count == 0 || !condition.Layout.Irrep.IsSymmetric)
        {
            return level;
        }

        var overlaps =
            from component in Enum.GetValues<CurrentComponent>()
            let coupling = LevelCoupling.Of(condition, amplitude, root, component)
            where coupling.Terms.Count > 0
            select (component, coupling.Overlap([], []));
        return level with { Overlaps = overlaps.ToDictionary() };
    }
}
