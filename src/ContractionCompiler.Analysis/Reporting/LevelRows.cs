namespace ContractionCompiler.Analysis.Reporting;

/// <summary>All that is known of one level, in output units: a row of levels.csv.</summary>
internal sealed record LevelRow(string Name, int Index, string Irrep)
{
    public Estimate? Energy { get; init; }

    public Estimate? CentreOfMass { get; init; }

    public Estimate? Delta { get; init; }

    public Estimate? FormFactor { get; init; }

    public string? Note { get; init; }
}

/// <summary>Gathers the levels of an analysis. If several outputs share a level, the first to give a value decides it.</summary>
internal static class LevelRows
{
    public static IReadOnlyList<LevelRow> Of(Logbook log)
    {
        var scattering = log.All<FormFactorPoints>().SelectMany(points => points.Levels)
            .Concat(log.All<Spectrum>().SelectMany(spectrum => spectrum.Levels))
            .DistinctBy(level => (level.Name, level.Index))
            .ToList();
        var fitted = log.All<Levels>().DistinctBy(set => set.Name).SelectMany(Of).ToList();
        if (fitted.Count == 0)
        {
            return scattering.ConvertAll(level => Completed(new LevelRow(level.Name, level.Index, ""), level, log.Scale));
        }

        return fitted.ConvertAll(row => scattering.Find(level => (level.Name, level.Index) == (row.Name, row.Index)) is { } level
            ? Completed(row, level, log.Scale)
            : row);
    }

    /// <summary>A matrix's frame, and its irrep if that is known.</summary>
    public static string Symmetry(Correlator matrix) =>
        (matrix.Frame is var d && d is { X: >= 0 and < 10, Y: >= 0 and < 10, Z: >= 0 and < 10 } ? $"[{d.X}{d.Y}{d.Z}]" : $"{d}")
        + (matrix.IrrepName is null ? "" : $" {matrix.IrrepName}");

    private static IEnumerable<LevelRow> Of(Levels set) => Enumerable.Range(0, set.Correlator.MostStates).Select(index =>
    {
        var row = new LevelRow(set.Name, index, Symmetry(set.Correlator));
        if (set.Found.FirstOrDefault(level => level.Index == index) is not { } level)
        {
            return row with { Note = "not resolved" };
        }

        var canBoost = set.Correlator.Frame.Squared == 0 || set.Log.Parameters.Find(ParameterName.BoxSize) is not null;
        return row with
        {
            Energy = level.Energy * set.Log.Scale.MeV,
            CentreOfMass = canBoost && set.CentreOfMass(level) is { } energy ? energy * set.Log.Scale.MeV : null,
            Note = canBoost ? null : "E* needs the parameter L",
        };
    });

    private static LevelRow Completed(LevelRow row, ScatteringLevel level, Scale scale) => row with
    {
        Irrep = level.Irrep.ToString(),
        CentreOfMass = level.Energy * scale.MeV,
        Delta = level.Delta is null ? null : level.Delta * ScatteringPlots.Degrees,
        FormFactor = level.FormFactor,
        Note = level.Flag,
    };
}
