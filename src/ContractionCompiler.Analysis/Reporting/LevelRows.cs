namespace ContractionCompiler.Analysis.Reporting;

/// <summary>All that is known of one level, in output units: a row of levels.csv.</summary>
internal sealed record LevelRow(string Name, int Index, string Irrep)
{
    public Estimate? Energy { get; init; }

    public Estimate? CentreOfMass { get; init; }

    public Estimate? Delta { get; init; }

    /// <summary>k^(2l+1) cot δ.</summary>
    public Estimate? Cotangent { get; init; }

    public Estimate? FormFactor { get; init; }

    public FitQuality? Quality { get; init; }

    public string? Note { get; init; }

    /// <summary>A note, followed by the doubts about the level's fit.</summary>
    public string WithDoubts(string? note) =>
        string.Join("; ", new[] { note, Quality?.Note }.Where(text => !string.IsNullOrEmpty(text)));
}

/// <summary>Gathers the levels of an analysis. If several outputs share a level, the first decides it.</summary>
internal static class LevelRows
{
    public static IReadOnlyList<LevelRow> Of(Logbook log)
    {
        var scattering = log.All<FormFactorPoints>().SelectMany(points => points.Levels)
            .Concat(log.All<Spectrum>().SelectMany(spectrum => spectrum.Levels))
            .Concat(log.All<CurrentFit>().SelectMany(fit => fit.Isolated.Select(point => point.Level)))
            .Concat(log.All<MesonLevels>().SelectMany(spectrum => spectrum.Levels))
            .ToLookup(level => (level.Name, level.Index));
        var rows = log.All<Levels>()
            .SelectMany(set => Enumerable.Range(0, set.Correlator.MostStates).Select(index => Fitted(set, index)))
            .Concat(scattering.Select(same => new LevelRow(same.Key.Name, same.Key.Index, "")))
            .DistinctBy(row => (row.Name, row.Index));
        return [.. rows.Select(row => Completed(row, scattering[(row.Name, row.Index)].FirstOrDefault(), log.Scale))];
    }

    /// <summary>A matrix's frame, and its irrep if that is known.</summary>
    public static string Symmetry(Correlator matrix)
    {
        var digits = Invariant($"{matrix.Frame.X}{matrix.Frame.Y}{matrix.Frame.Z}");
        return $"{(digits.Length == 3 ? $"[{digits}]" : matrix.Frame)} {matrix.IrrepName}".TrimEnd();
    }

    private static LevelRow Fitted(Levels set, int index)
    {
        var row = new LevelRow(set.Name, index, Symmetry(set.Correlator));
        if (set.Found.FirstOrDefault(level => level.Index == index) is not { } level)
        {
            return row with { Note = "not resolved" };
        }

        var canBoost = set.Correlator.Frame.Squared == 0 || set.Log.Parameters.Find(ParameterName.BoxSize) is not null;
        return row with
        {
            Energy = set.Log.Scale.InMeV(level.Energy),
            Quality = level.Quality,
            CentreOfMass = canBoost && set.CentreOfMass(level) is { } energy ? set.Log.Scale.InMeV(energy) : null,
            Note = canBoost ? null : "E* needs the parameter L",
        };
    }

    private static LevelRow Completed(LevelRow row, ScatteringLevel? level, Scale scale) =>
        level is null ? row : row with
        {
            Irrep = level.Irrep.ToString(),
            CentreOfMass = scale.InMeV(level.Energy),
            Delta = level.Delta is null ? null : level.Delta * ScatteringPlots.Degrees,
            Cotangent = level.Cotangent is var (l, value)
                ? scale.Convert(value, each => Math.Pow(each.GeV, 2 * l + 1))
                : null,
            FormFactor = level.FormFactor is { IsDetermined: true } ? level.FormFactor : null,
            Quality = level.Quality ?? row.Quality,
            Note = level.Flag ?? (level.FormFactor is { IsDetermined: false } ? "|F_π| is not determined" : null),
        };
}
