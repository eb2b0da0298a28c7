using System.Globalization;

namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The results for other programs: values at full precision, and errors to ten digits.</summary>
internal sealed class ResultFiles(IReadOnlyList<LevelRow> levels, IReadOnlyList<Quantity> quantities)
{
    private static readonly (string Name, Func<LevelRow, Estimate?> Of)[] Columns =
    [
        ("ecm", row => row.CentreOfMass),
        ("delta", row => row.Delta),
        ("form_factor", row => row.FormFactor),
        ("energy", row => row.Energy),
    ];

    private static readonly string[] FitHeadings =
        ["name", "value", "error", "systematic", "unit", "chi2", "dof", "p", "note"];

    public void Write(string folder, Logbook log)
    {
        WriteLevels(Path.Combine(folder, "levels.csv"));
        WriteFits(Path.Combine(folder, "fit.csv"));

        // A measured table has samples of its own, which say nothing of the lattice's.
        var ofLevels =
            from row in levels
            from column in Columns
            select (Name: $"{row.Name}.{row.Index}.{column.Name}", Value: column.Of(row));
        var estimates = quantities.Select(quantity => (Name: quantity.Key, Value: (Estimate?)quantity.Value))
            .Concat(ofLevels)
            .Where(named => named.Value?.Resampling == log.Resampling)
            .Select(named => (named.Name, named.Value!))
            .ToList();
        if (estimates.Count > 0)
        {
            PyerrorsWriter.Write(Path.Combine(folder, "results.json.gz"), estimates);
        }
    }

    // Ten digits hide the rounding of resampling, so that an error of 7 in a table comes back as 7.
    private static double? Error(Estimate? estimate) =>
        estimate is null ? null : double.Parse(Invariant($"{estimate.Error:G10}"), CultureInfo.InvariantCulture);

    private static CsvCell[] Cells(FitQuality? fit) => fit?.PValue is { } p
        ? [fit.ScaledChiSquared, fit.DegreesOfFreedom, p]
        : ["", fit?.DegreesOfFreedom.ToString(CultureInfo.InvariantCulture), ""];

    private void WriteLevels(string path)
    {
        string[] headings =
        [
            "name", "level",
            .. Columns.SelectMany(column => (string[])[column.Name, $"{column.Name}_err"]),
            .. Columns.Select(column => $"{column.Name}_sys"),
            "note", "chi2", "dof", "p", "k_cot_delta", "k_cot_delta_err",
        ];
        CsvWriter.Write(path, headings, csv =>
        {
            foreach (var row in levels)
            {
                csv.Row(
                [
                    row.Name, row.Index,
                    .. Columns.SelectMany(column => (CsvCell[])[column.Of(row)?.Value, Error(column.Of(row))]),
                    .. Columns.Select(column => (CsvCell)column.Of(row)?.Systematic),
                    row.WithDoubts(row.Note), .. Cells(row.Quality), row.Cotangent?.Value, Error(row.Cotangent),
                ]);
            }
        });
    }

    private void WriteFits(string path) => CsvWriter.Write(path, FitHeadings, csv =>
    {
        foreach (var quantity in quantities)
        {
            var (key, _, value, unit) = quantity;
            csv.Row([key, value.Value, Error(value), value.Systematic, unit, .. Cells(quantity.Quality),
                quantity.Note]);
        }
    });
}
