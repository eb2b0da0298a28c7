namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A document as one HTML file that loads nothing else and has no script.</summary>
/// <param name="document">The content.</param>
/// <param name="files">Where each figure and table is also stored, without the file's extension.</param>
internal sealed class HtmlPage(Document document, IReadOnlyDictionary<object, string> files)
{
    /// <summary>A longer list of warnings starts folded.</summary>
    private const int WarningsShown = 8;

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="{Text.Escape(Product.NameAndVersion)}">
        <title>{Text.Escape(document.Title)}</title>
        <style>
        {StyleSheet()}</style>
        </head>
        <body>
        <header><h1>{Text.Markup(document.Title)}</h1><p>{Text.Markup(document.Subtitle)}</p></header>
        <nav>{Each(document.Sections, section => $"<a href=\"#{Text.Slug(section.Title)}\">{Text.Markup(section.Title)}</a>")}</nav>
        <main>
        {Each(document.Sections, Render)}</main>
        </body>
        </html>

        """;

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, string> render) =>
        string.Concat(items.Select(item => render(item) + "\n"));

    private static string Render(Quantity quantity) => $"<div><dt>{Text.Markup(quantity.Label)}</dt>"
        + $"<dd>{Cell(Text.Of(quantity.Value))} <small>{Text.Escape(quantity.Unit)}</small></dd></div>";

    private static string Render(Warnings warnings) =>
        $"<details class=\"warnings\"{(warnings.Items.Count <= WarningsShown ? " open" : "")}>"
        + $"<summary>{warnings.Items.Count} warning{(warnings.Items.Count == 1 ? "" : "s")}</summary>"
        + $"<ul>{Each(warnings.Items, warning => $"<li>{Text.Markup(warning)}</li>")}</ul></details>";

    private static string Render(ReportLink link) =>
        $"<a href=\"{string.Join('/', link.Path.Split('/', '\\').Select(Uri.EscapeDataString))}\">{Text.Markup(link.Text)}</a>";

    private static string Cell(string cell) => !Text.Numeric().IsMatch(cell)
        ? Text.Markup(cell)
        : (cell.Split('e') is [var mantissa, var exponent] ? $"{mantissa}×10<sup>{exponent}</sup>" : cell).Replace('-', '−');

    private string Render(Section section) =>
        $"<section id=\"{Text.Slug(section.Title)}\"><h2>{Text.Markup(section.Title)}</h2>\n{Each(section.Blocks, Render)}</section>";

    private string Render(Block block) => block switch
    {
        Heading heading => $"<h3>{Text.Markup(heading.Text)}</h3>",
        Prose prose => $"<p>{Text.Markup(prose.Text)}</p>",
        Warnings warnings => Render(warnings),
        Links links => $"<p class=\"links\">{Each(links.Items, Render)}</p>",
        Highlights highlights => $"<dl class=\"highlights\">{Each(highlights.Items, Render)}</dl>",
        Listing listing => $"<details><summary>{Text.Escape(listing.Title)}</summary><pre>{Text.Escape(listing.Text)}</pre></details>",
        Drawings drawings => $"<div class=\"drawings\">{Each(drawings.Items, drawing =>
            $"<figure>{drawing.Svg}<figcaption>{Text.Escape(drawing.Caption)}</figcaption></figure>")}</div>",
        Figures figures => $"<div class=\"figures{(figures.Items.Count == 3 ? " three" : "")}\">{Each(figures.Items, Render)}</div>",
        Table table => Render(table),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private string Render(Figure figure) =>
        $"<figure>{figure.Svg}<figcaption>{Text.Markup(figure.Caption)}{Download(figure, "svg", "SVG")}</figcaption></figure>";

    private string Render(Table table) => $"<figure class=\"table\"><figcaption>{Text.Markup(table.Caption)}"
        + $"{Download(table, "csv", "CSV")}{Download(table, "tex", "LaTeX")}</figcaption><div><table>\n"
        + $"<thead><tr>{string.Concat(table.Headings.Select(heading => $"<th>{Text.Markup(heading)}</th>"))}</tr></thead>\n"
        + Each(table.Rows, row => $"<tr>{string.Concat(row.Select(cell => $"<td>{Cell(cell)}</td>"))}</tr>")
        + "</table></div></figure>";

    private string Download(object item, string extension, string label) =>
        files.TryGetValue(item, out var file) ? $" <a class=\"file\" href=\"{file}.{extension}\">{label}</a>" : "";
}
