namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The parts of a report about the correlators and the fits to them.</summary>
internal sealed class CorrelatorSections(Logbook log)
{
    private IEnumerable<Levels> Sets => log.All<Levels>().Where(set => set.Found.Count > 0);

    public IEnumerable<Block> Levels()
    {
        yield return LevelFits();
        foreach (var set in Sets)
        {
            yield return new Heading($"{set.Name}: {LevelRows.Symmetry(set.Correlator)}");
            yield return set.States is { } states
                ? new Figures(
                    EnergyPlots.Levels(set), LevelPlots.Amplitudes(set, states, Shown(set)), LevelPlots.Stability(set))
                : new Figures(EnergyPlots.Levels(set));
        }

        var unfitted = log.All<Eigenstates>()
            .Where(states => states.Count > 0
                && Sets.All(set => (set.Correlator, set.States?.Reference) != (states.Correlator, states.Reference)));
        foreach (var states in unfitted)
        {
            var matrix = states.Correlator;
            yield return new Heading($"{matrix.Name}: {LevelRows.Symmetry(matrix)}, with t_R = {states.Reference}");
            yield return new Figures(EnergyPlots.Eigenvalues(states));
            yield return EffectiveEnergies(states);
        }
    }

    public IEnumerable<Block> Particles()
    {
        foreach (var pions in log.All<Dispersion>())
        {
            yield return pions.SpeedSquared is { } speed
                ? new Figures(EnergyPlots.Particles(pions), EnergyPlots.Dispersion(pions, speed))
                : new Figures(EnergyPlots.Particles(pions));
            yield return ParticleFits(pions);
        }
    }

    public IEnumerable<Block> Matrices(IReadOnlyList<ReportDiagram> diagrams)
    {
        yield return Table.Of(
            "operators",
            "The matrices, and the longest autocorrelation time on each diagonal",
            log.All<ChainMemory>(),
            new("Matrix", memory => memory.Correlator.Name),
            new("Irrep", memory => LevelRows.Symmetry(memory.Correlator)),
            new("τ", memory => $"{memory.Diagonal.MaxBy(tau => tau.Time)}"),
            new("at t", memory => $"{memory.Time}"),
            new("Operators", memory => string.Join(", ", memory.Correlator.Operators)));

        var particles = log.All<Dispersion>().SelectMany(pions => pions.Energies.Select(fit => fit.Correlator.Name));
        var others = log.All<Correlator>().ExceptBy(particles, matrix => matrix.Name)
            .Where(matrix => matrix.BasisSize > 0);
        yield return new Figures([.. others.Select(EnergyPlots.Diagonals)]);
        if (diagrams.Count > 0)
        {
            yield return new Heading("Quark-line diagrams");
            yield return new Drawings(diagrams);
        }
    }

    private static Table EffectiveEnergies(Eigenstates states) => Table.Of(
        $"{states.Correlator.Name}-eigenvalues",
        "Effective energies from t to t + 1, in lattice units",
        states.Times.Prepend(states.Reference).SkipLast(1),
        [
            new("t", t => $"{t}"),
            .. Enumerable.Range(0, states.Count)
                .Select(state => new Column<int>($"State {state}", t => $"{states.EffectiveEnergy(state, t)}")),
        ]);

    private static Table ParticleFits(Dispersion pions) => Table.Of(
        "particle-energies",
        "One-particle energies, in lattice units",
        pions.Energies,
        [
            new("Correlator", fit => fit.Correlator.Name),
            new("Momentum", fit => $"{fit.Correlator.Frame}"),
            new("Times", fit => $"{fit.From} to {fit.To}"),
            new("a E", fit => Text.Of(fit.Energy)),
            .. Table.Quality<ParticleEnergy>(fit => fit.Quality),
        ]);

    /// <summary>The operator whose overlaps are shown: the current, or else the first.</summary>
    private string Shown(Levels set) =>
        set.Correlator.Operators.FirstOrDefault(name => name == log.Current) ?? set.Correlator.Operators[0];

    private Table LevelFits() => Table.Of<(Levels Set, Level Level)>(
        "level-fits",
        "Fits to the levels, in lattice units",
        Sets.SelectMany(set => set.Found.Select(level => (set, level))),
        [
            new("Set", row => row.Set.Name),
            new("Level", row => $"{row.Level.Index}"),
            new("t_R", row => $"{row.Set.States?.Reference}"),
            new("Vectors from t_R", row => $"{row.Set.States?.Early?.Reference}"),
            new("Times", row => $"{row.Level.Chosen.From} to {row.Level.Chosen.To}"),
            new("a E", row => Text.Of(row.Level.Energy)),
            new("O", row => row.Level.Overlaps.Count > 0 ? Shown(row.Set) : ""),
            new("|⟨0|O|n⟩|²", row => Text.Of(row.Level.Overlaps.GetValueOrDefault(Shown(row.Set)))),
            .. Table.Quality<(Levels Set, Level Level)>(row => row.Level.Quality!),
        ]);
}
