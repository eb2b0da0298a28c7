namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Writes all that an analysis found.</summary>
internal sealed class Report(Logbook log, ReportOptions options, Ensemble? ensemble = null)
{
    private const string TwoErrors =
        "The first bracket is the statistical error, with any given for 1/a or Z_V. "
        + "A second is the systematic error from the choice of fit windows.";

    private readonly IReadOnlyList<LevelRow> levels = LevelRows.Of(log);
    private readonly IReadOnlyList<Quantity> quantities = Quantities.Of(log);

    public IReadOnlyList<ReportDiagram> Diagrams { get; init; } = [];

    private bool IsOfPions => !log.All<MesonLevels>().Any();

    public AnalysisSummary Write(string folder)
    {
        if (options.Measured is not null && log.Scale.InverseSpacing is null && log.All<FormFactorPoints>().Any())
        {
            log.Warn("The measured form factor is not overlaid, because the lattice has no aInverse.");
        }

        Table[] tables = [LevelTable(), FitTable(), .. log.All<FWaveShift>().Select(FWaveTable.Of)];
        var (results, correlators) = (new ResultSections(log, options.Measured), new CorrelatorSections(log));
        var amplitudes = new AmplitudeSections(log);
        Section[] physics =
        [
            new("Phase shift", [.. results.PhaseShift(), .. amplitudes.Rho()]),
            new("Amplitude", amplitudes.Scattering()),
            new("Form factor", [.. results.FormFactor(), .. amplitudes.FormFactors()]),
        ];
        var headline = physics.SelectMany(part => part.Blocks.OfType<Figures>().Take(1), (_, row) => row.Items[0]);
        Section[] sections =
        [
            new("Summary", [.. Summary([.. headline]), .. tables]),
            .. physics,
            new("Vector correlator", results.Tails()),
            new("Levels", correlators.Levels()),
            new("Dispersion", correlators.Particles()),
            new("Correlators", correlators.Matrices(Diagrams)),
            new("Method", MethodSection.Blocks(log, ensemble)),
            new("Provenance", ProvenanceSection.Blocks(log, options)),
        ];

        new ResultFiles(levels, quantities).Write(folder, log);
        new Document(options.Title ?? "", Subtitle(), sections).Write(folder);
        return new([.. tables.Where(table => !table.IsEmpty).Select(table => table.ToSummary())], log.Warnings);
    }

    private string Subtitle()
    {
        var found = levels.Count(row => (row.Energy ?? row.CentreOfMass) is not null);
        string?[] facts =
        [
            ensemble is null ? null : $"{ensemble.Configurations.Count} configurations",
            found == 0 ? null : Text.Count(found, "level"),
            log.Parameters.Find(ParameterName.BoxSize) is { } size ? Invariant($"L = {size}") : null,
            log.Scale.InverseSpacing is { } scale ? Invariant($"1/a = {scale} MeV") : null,
            log.All<MeasuredFit>().FirstOrDefault()?.Data.Name,
        ];
        return string.Join(" · ", facts.OfType<string>());
    }

    private Block[] Summary(Plot[] headline) =>
    [
        new Highlights([.. Quantities.Headline(quantities)]),
        .. options.Notes.Select(note => new Prose(note)),
        new Links(options.Links),
        new Figures(headline),
        new Warnings(log.Warnings),
        new Prose(log.Resampling.Variations > 0 && levels.Count > 0 ? TwoErrors : ""),
    ];

    private Table LevelTable() => Table.Of(
        "levels",
        "Levels",
        levels,
        new("Set", row => row.Name),
        new("Irrep", row => row.Irrep),
        new("Level", row => $"{row.Index}"),
        new(Text.WithUnit("E*", log.Scale.EnergyUnit), row => Text.Of(row.CentreOfMass)),
        new(Text.WithUnit("E", log.Scale.EnergyUnit), row => row.CentreOfMass is null ? Text.Of(row.Energy) : ""),
        new(IsOfPions ? "δ₁ (°)" : "δ (°)", row => Text.Of(row.Delta)),
        new(IsOfPions ? "|F_π|" : "|F|", row => Text.Of(row.FormFactor)),
        new("Note", row => row.WithDoubts(row.Note?.Split(',')[0])));

    private Table FitTable() => Table.Of(
        "fit",
        "Fitted quantities",
        quantities,
        new("Quantity", quantity => quantity.Label),
        new("Value", quantity => Text.Of(quantity.Value)),
        new("Unit", quantity => quantity.Unit),
        new("From", quantity => quantity.Origin),
        new("Note", quantity => quantity.Note));
}
