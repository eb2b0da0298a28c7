namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A table. One with a name is also written to files of that name.</summary>
internal sealed record Table(string? Name, string Caption, string[] Headings, string[][] Rows) : Block(Rows.Length == 0)
{
    /// <summary>A row for each item. A column in which every cell is empty is left out.</summary>
    public static Table Of<T>(string? name, string caption, IEnumerable<T> items, params Column<T>[] columns)
    {
        var rows = items.ToList();
        var kept = columns.Where(column => rows.Exists(row => column.Cell(row) != "")).ToList();
        return new Table(
            name,
            caption,
            [.. kept.Select(column => column.Heading)],
            [.. rows.Select(row => kept.Select(column => column.Cell(row)).ToArray())]);
    }

    /// <summary>The columns that say how good a fit is.</summary>
    public static Column<T>[] Quality<T>(Func<T, FitQuality> of) =>
    [
        new("χ² / dof", row => $"{Notation.Fixed(of(row).ScaledChiSquared, 1)} / {of(row).DegreesOfFreedom}"),
        new("p", row => of(row).PValue is { } p ? Notation.Fixed(p, p < 0.01 ? 4 : 2) : ""),
        new("λ", row => of(row).Shrinkage < 0.005 ? "" : Notation.Fixed(of(row).Shrinkage, 2)),
        new("Note", row => of(row).Note),
    ];

    public SummaryTable ToSummary() => new(Caption, Headings, Rows);
}

internal sealed record Column<T>(string Heading, Func<T, string> Cell);
