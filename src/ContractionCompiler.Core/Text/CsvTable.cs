using System.Collections.Concurrent;

namespace ContractionCompiler;

/// <summary>
/// A table with named columns, as people save it: in any encoding that <see cref="TextFile"/> reads, separated by
/// commas, semicolons, tabs, bars or spaces, with either decimal mark, and with titles, comments and blank rows.
/// </summary>
internal sealed class CsvTable
{
    private const int Repeated = -1;

    private readonly string text;
    private readonly CsvHeader header;
    private readonly Dictionary<string, int?> columnsByKey = [];
    private readonly ConcurrentDictionary<string, int?> lookedUp = [];
    private readonly List<CellRange> cells = [];
    private readonly List<(int Line, int FirstCell, int Cells)> rows = [];
    private readonly Lazy<DecimalMarks> marks;

    private CsvTable(string path, string[] required)
    {
        Path = path;
        (text, IsLegacy) = TextFile.Decode(path, TextFile.LargestSize);
        header = CsvHeader.Find(path, text, required);
        marks = new Lazy<DecimalMarks>(FindDecimalMarks);
        Columns = [.. header.Names.Where(name => name != "")];
        foreach (var (index, name) in header.Names.Index())
        {
            var key = CsvHeader.Key(name);
            columnsByKey[key] = columnsByKey.ContainsKey(key) ? Repeated : index;
        }

        ReadRows();
        Rows = [.. Enumerable.Range(0, rows.Count).Select(index => new CsvRow(this, index))];
    }

    /// <summary>The file that the table came from.</summary>
    public string Path { get; }

    /// <summary>The names of the columns, as written.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows that hold anything, of which there is at least one.</summary>
    public IReadOnlyList<CsvRow> Rows { get; }

    internal bool IsLegacy { get; }

    /// <summary>
    /// Reads the table under the first line that names all the <paramref name="required"/> columns. Letter case,
    /// spaces, hyphens and underscores in a name do not matter.
    /// </summary>
    public static CsvTable Read(string path, params string[] required) => new(path, required);

    /// <summary>Whether the table has a column.</summary>
    public bool Has(string column) => IndexOf(column) is not null;

    internal int Line(int row) => rows[row].Line;

    internal ReadOnlySpan<char> Cell(int row, string column)
    {
        var index = IndexOf(column) ?? throw InputException.At(Path, header.Line, $"There is no column '{column}'.");
        return index < rows[row].Cells ? CsvScanner.Contents(text, cells[rows[row].FirstCell + index]) : "";
    }

    /// <summary>The decimal mark by which to read an ambiguous number, or null if the table does not show it.</summary>
    internal char? DecimalMarkFor(ReadOnlySpan<char> cell) => marks.Value switch
    {
        // Between commas, "1,5" is more likely a label than a number, so it cannot make 1.203 a thousand.
        DecimalMarks.Comma when cell.Contains('.') && header.Separator == ',' => null,
        _ when cell.Contains('.') && header.Separator == ',' => '.',
        DecimalMarks.Point => '.',
        DecimalMarks.Comma => ',',

        // Semicolons are the sign of a locale where a point may group thousands.
        DecimalMarks.None when cell.Contains('.') && header.Separator != ';' => '.',
        _ => null,
    };

    private int? IndexOf(string column)
    {
        var index = lookedUp.GetOrAdd(
            column, (name, keys) => keys.GetValueOrDefault(CsvHeader.Key(name)), columnsByKey);
        return index == Repeated
            ? throw InputException.At(Path, header.Line, $"More than one column is named '{column}'.")
            : index;
    }

    private void ReadRows()
    {
        var scanner = new CsvScanner(text, header.Separator, header.End, header.Line + 1);
        var record = new List<CellRange>();
        var width = Array.FindLastIndex(header.Names, name => name != "") + 1;
        var separators = header.Separator == ' ' ? 0 : text.AsSpan().Count(header.Separator);
        cells.Capacity = separators + text.AsSpan().Count('\n') + 1;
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
            if (filled > 0 && !RepeatsHeader(record, width))
            {
                RefuseMisaligned(line, filled, width);
                rows.Add((line, cells.Count, record.Count));
                cells.AddRange(record);
            }
        }

        if (rows.Count == 0)
        {
            throw InputException.At(Path, header.Line, "There are no rows under the names of the columns.");
        }
    }

    private bool IsFilled(CellRange cell) => !CsvScanner.Contents(text, cell).IsWhiteSpace();

    // Tables that were joined end to end repeat their header.
    private bool RepeatsHeader(List<CellRange> record, int width)
    {
        var same = 0;
        while (same < Math.Min(width, record.Count)
            && CsvScanner.Contents(text, record[same]).Equals(header.Names[same], StringComparison.OrdinalIgnoreCase))
        {
            same++;
        }

        return same == width;
    }

    private void RefuseMisaligned(int line, int filled, int width)
    {
        // Spaces cannot show which cell was left empty.
        if (filled > width || (filled < width && header.Separator == ' '))
        {
            var hint = header.Separator == ',' ? " A cell that holds a comma must be in quotes." : "";
            throw InputException.At(Path, line, $"The row has {filled} cells, but there are {width} columns.{hint}");
        }
    }

    private DecimalMarks FindDecimalMarks() =>
        cells.Select(cell => CsvNumber.Evidence(CsvScanner.Contents(text, cell))).Aggregate((a, b) => a | b);
}
