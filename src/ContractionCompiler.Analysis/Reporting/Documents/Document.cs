namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A report as content. Its text is plain, and each format escapes it in its own way.</summary>
internal sealed record Document(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    public IReadOnlyList<Section> Sections { get; } = [.. Sections.Where(section => section.Blocks.Count > 0)];

    /// <summary>Writes report.html, each figure as SVG, and each table as CSV and LaTeX.</summary>
    public void Write(string folder)
    {
        var files = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        var blocks = Sections.SelectMany(section => section.Blocks).ToList();
        foreach (var figure in blocks.OfType<Figures>().SelectMany(row => row.Items).Distinct())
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
        .Select(n => n == 1 ? name : $"{name}-{n}")
        .First(candidate => !files.ContainsValue(candidate));
}

internal sealed class Section(string title, IEnumerable<Block> blocks)
{
    public string Title => title;

    public IReadOnlyList<Block> Blocks { get; } = [.. blocks.Where(block => !block.IsEmpty)];
}

/// <summary>A piece of a section. An empty one is left out.</summary>
internal abstract record Block(bool IsEmpty);

internal sealed record Heading(string Text) : Block(IsEmpty: false);

internal sealed record Prose(string Text) : Block(Text == "");

internal sealed record Warnings(IReadOnlyList<string> Items) : Block(Items.Count == 0);

internal sealed record Links(IReadOnlyList<ReportLink> Items) : Block(Items.Count == 0);

/// <summary>The few numbers that a reader looks for first.</summary>
internal sealed record Highlights(IReadOnlyList<Quantity> Items) : Block(Items.Count == 0);

internal sealed record Listing(string Title, string Text) : Block(Text == "");

internal sealed record Drawings(IReadOnlyList<ReportDiagram> Items) : Block(Items.Count == 0);

/// <summary>Figures side by side.</summary>
internal sealed record Figures(params Plot[] Items) : Block(Items.Length == 0);
