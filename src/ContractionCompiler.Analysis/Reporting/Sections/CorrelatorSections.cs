namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The parts of a report about the correlators and the fits to them.</summary>
internal sealed class CorrelatorSections(Logbook log)
{
    public IEnumerable<Block> Levels()
    {
        var sets = log.All<Levels>().Where(set => set.Found.Count > 0).ToList();
        if (sets.Count == 0)
        {
            yield break;
        }

        var operators = sets.ConvertAll(set => set.Correlator.Operators[0]).Distinct().ToList();
        yield return new Table(
            "level-fits",
            "Fits to the levels, in lattice units",
            ["Set", "Level", "t_R", "Times", "a E", $"|⟨0|{(operators is [var name] ? name : "first operator")}|n⟩|²", .. Text.QualityHeadings],
            [.. sets.SelectMany(set => set.Found.Select(level => (string[])
            [
                set.Name, $"{level.Index}", set.States is null ? "" : $"{level.Chosen.Reference}", $"{level.Chosen.From} to {level.Chosen.To}",
                Text.Of(level.Energy), Text.Of(level.Overlaps.GetValueOrDefault(set.Correlator.Operators[0])), .. Text.Of(level.Chosen.Quality),
            ]))]).Trimmed();

        foreach (var set in sets)
        {
            yield return new Heading($"{set.Name}: {LevelRows.Symmetry(set.Correlator)}");
            var energies = new Figure($"{set.Name}-energies", "Effective energies and their fits.", LevelPlots.Energies(set));
            yield return new Figures(set.States is not { } states ? [energies] :
            [
                energies,
                new($"{set.Name}-amplitudes", "Effective amplitudes and their fits.", LevelPlots.Amplitudes(set, states, 0)),
                new($"{set.Name}-stability", "Other windows, longer to the right and darker by their weight.", LevelPlots.Stability(set)),
            ]);
        }
    }

    /// <summary>The GEVPs whose eigenvalues no stage has fitted.</summary>
    public IEnumerable<Block> Unfitted()
    {
        var fitted = log.All<Levels>().Where(set => set.Found.Count > 0).Select(set => set.States);
        foreach (var states in log.All<Eigenstates>().Where(states => states.Count > 0 && !fitted.Contains(states)))
        {
            var (name, numbers) = (states.Correlator.Name, Enumerable.Range(0, states.Count).ToList());
            yield return new Heading($"{name}: {LevelRows.Symmetry(states.Correlator)}, with t_R = {states.Reference}");
            yield return new Figures([new($"{name}-eigenvalues", "Effective energies.", LevelPlots.Eigenvalues(states))]);
            yield return new Table(
                $"{name}-eigenvalues",
                "Effective energies from t to t + 1, in lattice units",
                ["t", .. numbers.Select(state => $"State {state}")],
                [.. states.Times.Prepend(states.Reference).SkipLast(1).Select(
                    t => (string[])[$"{t}", .. numbers.Select(state => Cell(states.EffectiveEnergy(state, t)))])]);
        }

        static string Cell(Estimate? energy) => energy?.ToString() ?? "";
    }

    public IEnumerable<Block> Particles()
    {
        foreach (var pions in log.All<Dispersion>())
        {
            var energies = new Figure("particle-energies", "Effective energies and their fits.", LevelPlots.Particles(pions));
            yield return new Figures(pions.SpeedSquared is not { } speed
                ? [energies]
                : [energies, new("dispersion", $"The dispersion relation, with c² = {speed}.", LevelPlots.Dispersion(pions, speed))]);
            yield return new Table(
                "particle-energies",
                "One-particle energies, in lattice units",
                ["Correlator", "Momentum", "Times", "a E", .. Text.QualityHeadings],
                [.. pions.Energies.Select(fit => (string[])
                [
                    fit.Correlator.Name, $"{fit.Correlator.Frame}", $"{fit.From} to {fit.To}", Text.Of(fit.Energy), .. Text.Of(fit.Quality),
                ])]).Trimmed();
        }
    }

    public IEnumerable<Block> Matrices(IReadOnlyList<ReportDiagram> diagrams)
    {
        if (log.All<ChainMemory>().ToList() is [_, ..] memories)
        {
            yield return new Table(
                "operators",
                "The matrices, and the longest autocorrelation time on each diagonal",
                ["Matrix", "Irrep", "τ", "at t", "Operators"],
                [.. memories.Select(memory => (string[])
                [
                    memory.Correlator.Name, LevelRows.Symmetry(memory.Correlator), Longest(memory), $"{memory.Time}",
                    string.Join(", ", memory.Correlator.Operators),
                ])]);
        }

        var particles = log.All<Dispersion>().SelectMany(pions => pions.Energies.Select(fit => fit.Correlator.Name));
        foreach (var row in log.All<Correlator>().ExceptBy(particles, matrix => matrix.Name).Chunk(3))
        {
            yield return new Figures([.. row.Select(
                matrix => new Figure($"{matrix.Name}-diagonal", $"{matrix.Name}: each operator alone.", LevelPlots.Diagonals(matrix)))]);
        }

        if (diagrams.Count > 0)
        {
            yield return new Heading("Quark-line diagrams");
            yield return new Drawings(diagrams);
        }
    }

    private static string Longest(ChainMemory memory) =>
        memory.Diagonal.MaxBy(tau => tau.Time) is { } slowest ? Notation.Compact(slowest.Time, slowest.Error) : "";
}
