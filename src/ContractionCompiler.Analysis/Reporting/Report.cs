namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Writes all that an analysis found. A section with nothing to show is left out.</summary>
internal sealed class Report(Logbook log, ReportOptions options, Ensemble? ensemble = null)
{
    private static readonly string[] HighlightedKeys = ["m_pi", "m_rho", "g", "pole_width", "r2", "f_v"];

    private readonly IReadOnlyList<LevelRow> levels = LevelRows.Of(log);
    private readonly IReadOnlyList<Quantity> quantities = Quantities.Of(log);

    public IReadOnlyList<ReportDiagram> Diagrams { get; init; } = [];

    public AnalysisSummary Write(string folder)
    {
        if (options.Measured is not null && log.Scale.InverseSpacing is null && log.All<FormFactorPoints>().Any())
        {
            log.Warn("The measured form factor is not overlaid, because the lattice has no aInverse.");
        }

        Table[] tables = [.. new[] { LevelTable(), FitTable() }.Where(table => table.Rows.Length > 0)];
        var (results, correlators) = (new ResultSections(log, options.Measured), new CorrelatorSections(log));
        Section[] sections =
        [
            new("Summary", [.. Summary(), .. tables]),
            new("Phase shift", [.. results.PhaseShift()]),
            new("Form factor", [.. results.FormFactor()]),
            new("Vector correlator", [.. results.Tails()]),
            new("Levels", [.. correlators.Levels(), .. correlators.Unfitted()]),
            new("Dispersion", [.. correlators.Particles()]),
            new("Correlators", [.. correlators.Matrices(Diagrams)]),
            new("Method", [.. MethodSection.Blocks(log, ensemble)]),
            new("Provenance", [.. ProvenanceSection.Blocks(log, options)]),
        ];

        new ResultFiles(levels, quantities).Write(folder, log, ensemble?.Configurations);
        new Document(options.Title ?? "", Subtitle(), [.. sections.Where(section => section.Blocks.Count > 0)]).Write(folder);
        return new AnalysisSummary([.. tables.Select(table => table.ToSummary())], log.Warnings);
    }

    private string Subtitle()
    {
        string?[] facts =
        [
            ensemble is null ? null : $"{ensemble.Configurations.Count} configurations",
            levels.Count == 0 ? null : $"{levels.Count(row => row.Energy is not null || row.CentreOfMass is not null)} levels",
            log.Parameters.Find(ParameterName.BoxSize) is { } size ? Invariant($"L = {size}") : null,
            log.Scale.InverseSpacing is { } scale ? Invariant($"1/a = {scale} MeV") : null,
            log.All<MeasuredFit>().FirstOrDefault()?.Data.Name,
        ];
        return string.Join(" · ", facts.OfType<string>());
    }

    private IEnumerable<Block> Summary()
    {
        if (quantities.Where(quantity => HighlightedKeys.Contains(quantity.Key)).ToList() is [_, ..] highlights)
        {
            yield return new Highlights(highlights);
        }

        foreach (var note in options.Notes)
        {
            yield return new Prose(note);
        }

        if (options.Links.Count > 0)
        {
            yield return new Links(options.Links);
        }

        if (log.Warnings.Count > 0)
        {
            yield return new Warnings(log.Warnings);
        }

        if (log.Resampling.Variations > 0 && levels.Count > 0)
        {
            yield return new Prose("The first bracket is the statistical error. A second one is the systematic error from "
                + "the choice of fit windows.");
        }
    }

    private Table LevelTable() => new Table(
        "levels",
        "Levels",
        ["Set", "Irrep", "Level", Text.WithUnit("E*", log.Scale.EnergyUnit), Text.WithUnit("E", log.Scale.EnergyUnit), "δ₁ (°)", "|F_π|", "Note"],
        [.. levels.Select(row => (string[])
        [
            row.Name, row.Irrep, $"{row.Index}", Text.Of(row.CentreOfMass), row.CentreOfMass is null ? Text.Of(row.Energy) : "",
            Text.Of(row.Delta), Text.Of(row.FormFactor), row.Note?.Split(',')[0] ?? "",
        ])]).Trimmed();

    private Table FitTable() => new Table(
        "fit",
        "Fitted quantities",
        ["Quantity", "Value", "Unit", "From"],
        [.. quantities.Select((quantity, i) => (string[])
        [
            quantity.Label, Text.Of(quantity.Value), quantity.Unit,
            i > 0 && quantities[i - 1].Origin == quantity.Origin ? "" : quantity.Origin,
        ])]).Trimmed();
}
