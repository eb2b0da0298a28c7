namespace ContractionCompiler;

/// <summary>
/// A table with named columns, as people save it: in any encoding that <see cref="TextFile"/> reads, separated by
/// commas, semicolons, tabs, bars or spaces or set in LaTeX, with either decimal mark, and with titles, comments and
/// blank rows.
/// </summary>
internal sealed class CsvTable
{
    private static readonly string[] Remarks = ["NOTE", "NOTES", "COMMENT", "COMMENTS", "REMARK", "REMARKS"];

    private readonly string text;
    private readonly CsvColumns columns;
    private readonly List<CellRange> cells = [];
    private readonly List<(int Line, int FirstCell, int Cells)> rows = [];
    private DecimalMarks? marks;

    /// <summary>Takes rows from the scanner, up to the end of the text or to another header.</summary>
    internal CsvTable(TextPieces file, string text, CsvColumns columns, CsvScanner scanner)
    {
        (Path, IsLegacy, this.text, this.columns) = (file.Path, file.IsLegacy, text, columns);
        NextHeader = ReadRows(scanner);
        Rows = [.. Enumerable.Range(0, rows.Count).Select(index => new CsvRow(this, index))];
    }

    /// <summary>The file that the table came from.</summary>
    public string Path { get; }

    /// <summary>The names of the columns, as written.</summary>
    public IReadOnlyList<string> Columns => [.. Header.Names.Where(name => name != "")];

    /// <summary>The rows that hold anything.</summary>
    public IReadOnlyList<CsvRow> Rows { get; }

    /// <summary>The columns that hold something, are no remarks, and have not been asked for.</summary>
    public IEnumerable<string> Unread => columns.Unasked
        .Where(index => Enumerable.Range(0, rows.Count).Any(row => !Cell(row, index).IsWhiteSpace()))
        .Select(index => Header.Names[index])
        .Where(name => !Remarks.Contains(CsvHeader.Key(name)));

    internal bool IsLegacy { get; }

    /// <summary>The header of a table with other columns that was joined on to this one.</summary>
    internal CsvHeader? NextHeader { get; }

    private CsvHeader Header => columns.Header;

    /// <summary>
    /// Reads the table under the first line that names all the <paramref name="required"/> columns, and has a row.
    /// Letter case, spaces, hyphens and underscores in a name do not matter, and "a|b" takes either name.
    /// </summary>
    public static CsvTable Read(string path, params string[] required)
    {
        using var file = new TextPieces(path, whole: true);
        var table = CsvParts.Of(file, required).First();
        return table.NextHeader is { } other
            ? throw InputException.At(path, other.Line, "A table with other columns starts here.")
            : table;
    }

    /// <summary>The warning for columns that were not read, if there are any.</summary>
    public static IEnumerable<string> WarnOfUnread(string path, IEnumerable<string> names) =>
        string.Join("', '", names) is [_, ..] list
            ? [$"{path}: These columns are not read, so nothing in them enters the result: '{list}'."]
            : [];

    /// <summary>Whether the table has a column.</summary>
    public bool Has(string column) => columns.IndexOf(column) is not null;

    internal int Line(int row) => rows[row].Line;

    internal ReadOnlySpan<char> Cell(int row, string column) => Cell(
        row, columns.IndexOf(column) ?? throw InputException.At(Path, Header.Line, $"There is no column '{column}'."));

    /// <summary>The decimal mark by which to read an ambiguous number, or null if the table does not show it.</summary>
    internal char? DecimalMarkFor(ReadOnlySpan<char> cell) => (marks ??= FindDecimalMarks()) switch
    {
        // Between commas, "1,5" is more likely a label than a number, so it cannot make 1.203 a thousand.
        DecimalMarks.Comma when cell.Contains('.') && Header.Separator == ',' => null,
        _ when cell.Contains('.') && Header.Separator == ',' => '.',
        DecimalMarks.Point => '.',
        DecimalMarks.Comma => ',',

        // Semicolons are the sign of a locale where a point may group thousands.
        DecimalMarks.None when cell.Contains('.') && Header.Separator != ';' => '.',
        _ => null,
    };

    private ReadOnlySpan<char> Cell(int row, int index) =>
        index < rows[row].Cells ? CsvScanner.Contents(text, cells[rows[row].FirstCell + index]) : "";

    private CsvHeader? ReadRows(CsvScanner scanner)
    {
        var record = new List<CellRange>();
        var width = Array.FindLastIndex(Header.Names, name => name != "") + 1;
        while (!scanner.AtEnd)
        {
            var line = scanner.Line;
            if (scanner.TrySkipComment())
            {
                continue;
            }

            if (!scanner.TryRead(record))
            {
                throw InputException.At(Path, line, "A quote is opened and never closed.");
            }

            var filled = record.FindLastIndex(IsFilled) + 1;
            if (filled > 0 && !StartsLikeHeader(record))
            {
                RefuseMisaligned(line, filled, width);
                rows.Add((line, cells.Count, record.Count));
                cells.AddRange(record);
            }
            else if (filled > 0 && NamesIn(record[..filled]) is var names
                && !names.SequenceEqual(Header.Names.Take(width), StringComparer.OrdinalIgnoreCase))
            {
                return Header with { Names = names, Line = line };
            }
        }

        return null;
    }

    private bool IsFilled(CellRange cell) => !CsvScanner.Contents(text, cell).IsWhiteSpace();

    private string[] NamesIn(List<CellRange> record) =>
        [.. record.Select(cell => CsvScanner.Contents(text, cell).ToString())];

    // Tables that were joined end to end each bring their header.
    private bool StartsLikeHeader(List<CellRange> record) => Names(record, 0) && Names(record, 1);

    private bool Names(List<CellRange> record, int index) => index >= Header.Names.Length || (index < record.Count
        && CsvScanner.Contents(text, record[index]).Equals(Header.Names[index], StringComparison.OrdinalIgnoreCase));

    private void RefuseMisaligned(int line, int filled, int width)
    {
        // Spaces cannot show which cell was left empty.
        if (filled > width || (filled < width && Header.Separator == ' '))
        {
            var hint = Header.Separator == ',' ? " A cell that holds a comma must be in quotes." : "";
            throw InputException.At(Path, line, $"The row has {filled} cells, but there are {width} columns.{hint}");
        }
    }

    private DecimalMarks FindDecimalMarks() =>
        cells.Select(cell => CsvNumber.Evidence(CsvScanner.Contents(text, cell))).Aggregate((a, b) => a | b);
}
