namespace ContractionCompiler.Analysis;

/// <summary>One state of a correlation matrix.</summary>
/// <param name="Index">Its place in the spectrum, from 0.</param>
/// <param name="Energy">Its energy in the frame of the lattice.</param>
/// <param name="Overlaps">|⟨0|O|n⟩|² for each operator for which it could be fitted.</param>
public sealed record Level(int Index, Estimate Energy, IReadOnlyDictionary<string, Estimate> Overlaps)
{
    /// <summary>The fit in the window that was asked for.</summary>
    internal WindowFit Chosen { get; init; } = null!;

    /// <summary>All the windows that were tried, with weights that add up to 1.</summary>
    internal IReadOnlyList<(WindowFit Fit, double Weight)> Scan { get; init; } = [];
}

/// <summary>The levels of one correlation matrix.</summary>
/// <param name="Correlator">The matrix.</param>
/// <param name="Found">The levels that could be fitted, lowest first.</param>
public sealed record Levels(Correlator Correlator, IReadOnlyList<Level> Found)
{
    /// <summary>The GEVP that they came from, if any.</summary>
    internal Eigenstates? States { get; init; }

    /// <summary>Whether the energies have been moved to the continuum dispersion relation.</summary>
    internal bool IsShifted { get; init; }

    internal string Name => Correlator.Name;

    internal Logbook Log => Correlator.Log;

    /// <summary>The irrep, which the two-pion stages need to be that of a P wave.</summary>
    internal Irrep PWave => Irrep.Named(Correlator.Frame, Correlator.IrrepName ?? "")
        ?? throw new InputException(
            $"{Name}: the operators are not in a P-wave irrep. {Irrep.Choices(Correlator.Frame)}");

    /// <summary>√(E² - P²); null if the energy is below the momentum.</summary>
    internal Estimate? CentreOfMass(Level level)
    {
        var momentum = Log.Squared(Correlator.Frame);
        return Log.Resampling.TryEstimate(k => Math.Sqrt(level.Energy[k] * level.Energy[k] - momentum));
    }

    internal void UseAsCurrent(string name)
    {
        Log.Current = name;
        if (!Correlator.Operators.Contains(name))
        {
            throw new InputException($"{Name} has no operator '{name}'.{Spelling.Hint(name, Correlator.Operators)}");
        }
    }
}
