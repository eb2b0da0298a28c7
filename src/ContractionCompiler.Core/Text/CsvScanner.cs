namespace ContractionCompiler;

/// <summary>Where a cell lies in the text of its file, with its quotes if it has any.</summary>
internal readonly record struct CellRange(int Start, int Length);

/// <summary>Cuts text into records and cells without copying it. The separator ' ' means any run of blanks.</summary>
internal sealed class CsvScanner(string text, char separator, int position, int line)
{
    /// <summary>The line on which the next record starts.</summary>
    public int Line { get; private set; } = line;

    public int Position { get; private set; } = position;

    public bool AtEnd => Position >= text.Length;

    /// <summary>A cell's contents, without its quotes.</summary>
    public static ReadOnlySpan<char> Contents(string text, CellRange range)
    {
        var cell = text.AsSpan(range.Start, range.Length).Trim();
        if (cell is not ['"', .. var inner, '"'])
        {
            return cell;
        }

        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner;
    }

    /// <summary>Reads the next record into <paramref name="cells"/>; false if a quote is never closed.</summary>
    public bool TryRead(List<CellRange> cells)
    {
        cells.Clear();
        do
        {
            SkipBlanks();
            var start = Position;
            if (Next == '"' && !TrySkipQuoted())
            {
                return false;
            }

            var rest = text.AsSpan(Position);
            var length = separator == ' ' ? rest.IndexOfAny(' ', '\t', '\n') : rest.IndexOfAny(separator, '\n');
            Position += length < 0 ? rest.Length : length;
            cells.Add(new CellRange(start, Position - start));
        }
        while (Take() != '\n');

        Line++;
        return true;
    }

    /// <summary>Passes over the next line if it starts with #.</summary>
    public bool TrySkipComment()
    {
        SkipBlanks();
        if (Next != '#')
        {
            return false;
        }

        var end = text.IndexOf('\n', Position);
        Position = end < 0 ? text.Length : end + 1;
        Line++;
        return true;
    }

    private char Next => AtEnd ? '\n' : text[Position];

    private char Take() => AtEnd ? '\n' : text[Position++];

    private void SkipBlanks()
    {
        while (Next == ' ' || (Next == '\t' && separator != '\t'))
        {
            Position++;
        }
    }

    private bool TrySkipQuoted()
    {
        // A doubled quote reads as one quoted piece that follows another.
        while (Next == '"')
        {
            var close = text.IndexOf('"', Position + 1);
            if (close < 0)
            {
                return false;
            }

            Line += text.AsSpan(Position, close - Position).Count('\n');
            Position = close + 1;
        }

        return true;
    }
}
