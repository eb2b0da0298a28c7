namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A report as content. Its text is plain, and each format escapes it in its own way.</summary>
internal sealed record Document(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    /// <summary>Writes report.html, each figure as SVG, and each table as CSV and LaTeX.</summary>
    public void Write(string folder)
    {
        var files = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        var blocks = Sections.SelectMany(section => section.Blocks).ToList();
        foreach (var figure in blocks.OfType<Figures>().SelectMany(row => row.Items))
        {
            files[figure] = Unused($"figures/{Text.Slug(figure.Name)}", files);
            OutputFile.WriteText(Path.Combine(folder, $"{files[figure]}.svg"), figure.Svg);
        }

        foreach (var table in blocks.OfType<Table>().Where(table => table.Name is not null))
        {
            files[table] = Unused($"tables/{Text.Slug(table.Name!)}", files);
            OutputFile.WriteText(Path.Combine(folder, $"{files[table]}.csv"), TableText.Csv(table));
            OutputFile.WriteText(Path.Combine(folder, $"{files[table]}.tex"), TableText.Latex(table));
        }

        OutputFile.WriteText(Path.Combine(folder, "report.html"), new HtmlPage(this, files).ToString());
    }

    private static string Unused(string name, Dictionary<object, string> files) => Enumerable.Range(1, files.Count + 1)
        .Select(n => n == 1 ? name : Invariant($"{name}-{n}"))
        .First(candidate => !files.ContainsValue(candidate));
}

internal sealed record Section(string Title, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Prose(string Text) : Block;

internal sealed record Warnings(IReadOnlyList<string> Items) : Block;

internal sealed record Links(IReadOnlyList<ReportLink> Items) : Block;

/// <summary>The few numbers that a reader looks for first.</summary>
internal sealed record Highlights(IReadOnlyList<Quantity> Items) : Block;

internal sealed record Listing(string Title, string Text) : Block;

internal sealed record Drawings(IReadOnlyList<ReportDiagram> Items) : Block;

/// <summary>Figures side by side.</summary>
internal sealed record Figures(IReadOnlyList<Figure> Items) : Block;

internal sealed record Figure(string Name, string Caption, Plot Plot)
{
    public string Svg { get; } = new SvgCanvas(Plot, Caption).ToString();
}

/// <summary>A table. One with a name is also written to files of that name.</summary>
internal sealed record Table(string? Name, string Caption, string[] Headings, string[][] Rows) : Block
{
    /// <summary>The same table without the columns in which every cell is empty.</summary>
    public Table Trimmed()
    {
        var kept = Enumerable.Range(0, Headings.Length).Where(column => Rows.Any(row => row[column] != "")).ToList();
        string[] Pick(string[] cells) => [.. kept.Select(column => cells[column])];
        return this with { Headings = Pick(Headings), Rows = [.. Rows.Select(Pick)] };
    }

    public SummaryTable ToSummary() => new(Caption, Headings, Rows);
}
