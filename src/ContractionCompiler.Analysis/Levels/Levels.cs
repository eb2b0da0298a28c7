namespace ContractionCompiler.Analysis;

/// <summary>One state of a correlation matrix.</summary>
/// <param name="Index">Its place in the spectrum, from 0.</param>
/// <param name="Energy">Its energy in the frame of the lattice.</param>
/// <param name="Overlaps">|⟨0|O|n⟩|² for each operator for which it could be fitted.</param>
public sealed record Level(int Index, Estimate Energy, IReadOnlyDictionary<string, Estimate> Overlaps)
{
    /// <summary>The quality of its fit, with any doubts about it or its data.</summary>
    public FitQuality? Quality { get; init; }

    /// <summary>The windows in which it was fitted.</summary>
    internal WindowScan Scan { get; init; } = null!;

    /// <summary>The fit in the window that was asked for.</summary>
    internal WindowFit Chosen => Scan.Chosen;

    internal static Level Of(WindowScan scan, Correlator correlator)
    {
        var overlaps = correlator.Operators
            .Take(scan.Chosen.Amplitudes.Count)
            .Select((name, sink) => (Name: name, Value: Overlap(scan, correlator, sink, (fit, k) => fit.Energy[k])))
            .Where(overlap => overlap.Value is not null)
            .ToDictionary(overlap => overlap.Name, overlap => overlap.Value!);
        return new Level(scan.Chosen.State, scan.Energy, overlaps) { Scan = scan, Quality = scan.Quality };
    }

    /// <summary>|⟨0|O|n⟩|² from the measured amplitude, if the energy were higher by shift(column).</summary>
    internal Estimate? OverlapIfMoved(Correlator correlator, int sink, Func<int, double> shift) =>
        Overlap(Scan, correlator, sink, (_, k) => Scan.Energy[k] + shift(k));

    private static Estimate? Overlap(
        WindowScan scan, Correlator correlator, int sink, Func<WindowFit, int, double> energy) =>
        scan.Combine(fit => fit.Amplitudes[sink]?.Value is { Value: > 0 } amplitude
            ? correlator.Resampling.TryEstimate(k => amplitude[k] / correlator.Shape(k, energy(fit, k), fit.Reference))
            : null);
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

    internal Irrep Irrep => Irrep.Of(Correlator.Frame, Correlator.IrrepName ?? "")
        ?? throw new InputException($"{Name}: the operators are not in one irrep of a frame with components up to 12.");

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

    /// <summary>The place of the operator whose matrix elements a stage uses.</summary>
    internal int UseAsCurrent(string name)
    {
        Log.Current = name;
        return Correlator.IndexOf(name);
    }

    /// <summary>The quality of a level's fit, with any doubts about that of the current's amplitude.</summary>
    internal FitQuality? QualityOf(Level level, string current) =>
        level.Scan?.Leading.Amplitudes.ElementAtOrDefault(UseAsCurrent(current))?.Quality is { } amplitude
            ? level.Quality?.With(Log.Flag($"{Name} level {level.Index}, amplitude of '{current}'", amplitude).Doubts)
            : level.Quality;
}
