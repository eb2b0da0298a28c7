namespace ContractionCompiler;

/// <summary>Writes a comma-separated table that is the same in every locale and reads back exactly.</summary>
internal sealed class CsvWriter
{
    private readonly TextWriter writer;
    private readonly int width;

    /// <summary>Starts a table by writing the names of its columns.</summary>
    public CsvWriter(TextWriter writer, params IReadOnlyList<string> columns)
    {
        (this.writer, width) = (writer, columns.Count);
        Row([.. columns]);
    }

    /// <summary>Writes a whole table as an <see cref="OutputFile"/>.</summary>
    public static void Write(string path, IReadOnlyList<string> columns, Action<CsvWriter> writeRows) =>
        OutputFile.WriteText(path, writer => writeRows(new CsvWriter(writer, columns)));

    /// <summary>Writes one cell for each column.</summary>
    public void Row(params ReadOnlySpan<CsvCell> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, width);
        for (var k = 0; k < cells.Length; k++)
        {
            writer.Write(cells[k].ToString());
            writer.Write(k + 1 < width ? ',' : '\n');
        }
    }
}
