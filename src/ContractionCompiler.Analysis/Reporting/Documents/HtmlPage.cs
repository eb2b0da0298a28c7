using static ContractionCompiler.Analysis.Reporting.Text;

namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A document as one HTML file that loads nothing else and has no script.</summary>
/// <param name="document">The content.</param>
/// <param name="files">Where each figure and table is also stored, without the file's extension.</param>
internal sealed class HtmlPage(Document document, IReadOnlyDictionary<object, string> files)
{
    /// <summary>A longer list of warnings starts folded.</summary>
    private const int WarningsShown = 12;

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="{Escape(Product.NameAndVersion)}">
        <title>{Escape(document.Title)}</title>
        <style>
        {StyleSheet()}</style>
        </head>
        <body>
        <header><h1>{Markup(document.Title)}</h1><p>{Markup(document.Subtitle)}</p></header>
        <nav>{Each(document.Sections, section => $"<a href=\"#{Slug(section.Title)}\">{section.Title}</a>")}</nav>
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

    private static string Render(Quantity quantity) => $"""
        <div><dt>{Markup(quantity.Label)}</dt>
        <dd>{Cell(Of(quantity.Value))} <small>{Escape(quantity.Unit)}</small></dd>
        {(quantity.Note == "" ? "" : $"<dd class=\"doubt\">{Markup(quantity.Note)}</dd>")}</div>
        """;

    private static string Render(Warnings warnings) => $"""
        <details class="warnings"{(warnings.Items.Count <= WarningsShown ? " open" : "")}>
        <summary>{Count(warnings.Items.Count, "warning")}</summary>
        <ul>{Each(warnings.Items, warning => $"<li>{Markup(warning)}</li>")}</ul></details>
        """;

    private static string Render(ReportLink link)
    {
        var address = string.Join('/', link.Path.Split('/', '\\').Select(Uri.EscapeDataString));
        return $"<a href=\"{address}\">{Markup(link.Text)}</a>";
    }

    private static string Render(ReportDiagram drawing) =>
        $"<figure>{drawing.Svg}<figcaption>{Escape(drawing.Caption)}</figcaption></figure>";

    private static string Render(Listing listing) =>
        $"<details><summary>{Escape(listing.Title)}</summary><pre>{Escape(listing.Text)}</pre></details>";

    private static string Cell(string cell) => cell.Replace('-', '−').Split('e') switch
    {
        _ when !Numeric().IsMatch(cell) => Markup(cell),
        [var mantissa, var exponent] => $"{mantissa}×10<sup>{exponent}</sup>",
        var plain => plain[0],
    };

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Cell(cell)}</{tag}>"))}</tr>";

    private string Render(Section section) => $"""
        <section id="{Slug(section.Title)}"><h2>{section.Title}</h2>
        {Each(section.Blocks, Render)}</section>
        """;

    private string Render(Block block) => block switch
    {
        Heading heading => $"<h3>{Markup(heading.Text)}</h3>",
        Prose prose => $"<p>{Markup(prose.Text)}</p>",
        Warnings warnings => Render(warnings),
        Links links => $"<p class=\"links\">{Each(links.Items, Render)}</p>",
        Highlights highlights => $"<dl class=\"highlights\">{Each(highlights.Items, Render)}</dl>",
        Listing listing => Render(listing),
        Drawings drawings => $"<div class=\"drawings\">{Each(drawings.Items, Render)}</div>",
        Figures { Items: [{ IsSmall: true }, ..] items } => $"<div class=\"figures small\">{Each(items, Render)}</div>",
        Figures figures => $"<div class=\"figures\">{Each(figures.Items, Render)}</div>",
        Table table => Render(table),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private string Render(Plot plot) =>
        $"<figure>{plot.Svg}<figcaption>{Markup(plot.Caption)}{Download(plot, "svg", "SVG")}</figcaption></figure>";

    private string Render(Table table) => $"""
        <figure class="table">
        <figcaption>{Markup(table.Caption)}{Download(table, "csv", "CSV")}{Download(table, "tex", "LaTeX")}</figcaption>
        <div><table><thead>{Row("th", table.Headings)}</thead>
        {Each(table.Rows, row => Row("td", row))}</table></div></figure>
        """;

    private string Download(object item, string extension, string label) =>
        files.TryGetValue(item, out var file) ? $" <a class=\"file\" href=\"{file}.{extension}\">{label}</a>" : "";
}
