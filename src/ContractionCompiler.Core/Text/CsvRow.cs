namespace ContractionCompiler;

/// <summary>One row of a <see cref="CsvTable"/>. A cell of the wrong kind is refused by its place.</summary>
internal readonly struct CsvRow
{
    private const int LongestQuotation = 40;

    private readonly CsvTable table;
    private readonly int index;

    internal CsvRow(CsvTable table, int index) => (this.table, this.index) = (table, index);

    /// <summary>The row's line in the file, counted from 1.</summary>
    public int Line => table.Line(index);

    /// <summary>Whether the table has the column and this row has something in it.</summary>
    public bool Has(string column) => table.Has(column) && !table.Cell(index, column).IsWhiteSpace();

    /// <summary>A cell's text, which must not be empty.</summary>
    public string Text(string column)
    {
        var cell = Filled(column);
        if (table.IsLegacy && !System.Text.Ascii.IsValid(cell))
        {
            throw Error(column, "is in a code page that the file does not name. Save the file as UTF-8.");
        }

        return CsvCell.Unguard(cell).ToString();
    }

    /// <summary>A cell's finite number.</summary>
    public double Number(string column)
    {
        var cell = Filled(column).Trim();
        var mark = CsvNumber.IsAmbiguous(cell) ? table.DecimalMarkFor(cell) : CsvNumber.DecimalMark(cell);
        if (mark is null)
        {
            throw Error(column, "is ambiguous: its mark may start the decimals or group thousands. "
                + "Add a trailing zero if it has decimals, or else remove the mark.");
        }

        return CsvNumber.TryParse(cell, mark.Value, out var value) && double.IsFinite(value)
            ? value
            : throw Error(column, "is not a finite number.");
    }

    /// <summary>A cell's finite number, or null if the cell is empty or the table has no such column.</summary>
    public double? OptionalNumber(string column) => Has(column) ? Number(column) : null;

    /// <summary>A cell's whole number, which may be written as 3.0.</summary>
    public int WholeNumber(string column) =>
        Number(column) is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Error(column, $"is not a whole number of at most {int.MaxValue}.");

    /// <summary>A fault in this row, to be thrown.</summary>
    public InputException Error(string problem) => InputException.At(table.Path, Line, problem);

    /// <summary>A fault in a cell, to be thrown: "'x' in column 'name'", then the <paramref name="problem"/>.</summary>
    public InputException Error(string column, string problem)
    {
        var cell = table.Cell(index, column);
        var quotation = cell.Length > LongestQuotation ? $"{cell[..LongestQuotation]}…" : cell.ToString();
        return Error($"'{quotation.ReplaceLineEndings(" ")}' in column '{column}' {problem}");
    }

    private ReadOnlySpan<char> Filled(string column) =>
        table.Cell(index, column) is var cell && !cell.IsWhiteSpace()
            ? cell
            : throw Error($"Column '{column}' is empty.");
}
