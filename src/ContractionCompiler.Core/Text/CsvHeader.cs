namespace ContractionCompiler;

/// <summary>The line that names a table's columns. Finding it also settles the separator.</summary>
/// <param name="Names">The column names as written; a column may have none.</param>
/// <param name="Separator">What separates the cells.</param>
/// <param name="Line">The header's line.</param>
/// <param name="End">Where the rows start.</param>
internal sealed record CsvHeader(string[] Names, char Separator, int Line, int End)
{
    private const int MostTitleLines = 1000;
    private const int LongestLine = 10_000_000;
    private const string Separators = ",;\t| ";

    /// <summary>What two spellings of a name share: "Form factor" and "form_factor" are the same column.</summary>
    public static string Key(string name) =>
        string.Concat(name.Where(c => c is not ('_' or '-') && !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>The first line that has all the required names, or with none required, that is over a row.</summary>
    public static CsvHeader Find(string path, string text, string[] required)
    {
        CsvHeader? nearest = null;
        foreach (var candidate in Candidates(text))
        {
            if (required.Length == 0 ? candidate.IsOverRow(text) : !candidate.Lacking(required).Any())
            {
                return candidate;
            }

            if (candidate.Lacking(required).Count() < (nearest?.Lacking(required).Count() ?? required.Length))
            {
                nearest = candidate;
            }
        }

        var usual = required.Select(choices => choices.Split('|')[0]);
        var needed = required.Length == 0 ? "" : $" The table needs: {string.Join(", ", usual)}.";
        if (nearest is null)
        {
            var problem = text.IsWhiteSpace() ? "The file is empty." : "No line names the columns.";
            throw InputException.In(path, problem + needed);
        }

        var lacking = nearest.Lacking(required).First();
        var spare = nearest.Names.ExceptBy(required.Select(Key), Key);
        var hint = Spelling.Hint(lacking, spare) == "" ? "" : " Is it misspelt?";
        throw InputException.At(path, nearest.Line, $"There is no column '{lacking}'.{hint}{needed}");
    }

    private static IEnumerable<CsvHeader> Candidates(string text)
    {
        var cells = new List<CellRange>();
        for (int line = 1, start = 0; start < text.Length && line <= MostTitleLines; line++)
        {
            var end = text.IndexOf('\n', start) is var found and >= 0 ? found + 1 : text.Length;

            // numpy and gnuplot write the header as a comment.
            var content = end - start > LongestLine ? "" : text[start..end].TrimStart(' ').TrimStart('#');
            foreach (var separator in Separators)
            {
                if (new CsvScanner(content, separator, 0, line).TryRead(cells))
                {
                    var names = cells.Select(cell => CsvScanner.Contents(content, cell).Trim().ToString());
                    yield return new CsvHeader([.. names], separator, line, end);
                }
            }

            start = end;
        }
    }

    private IEnumerable<string> Lacking(string[] required) => required
        .Select(choices => choices.Split('|'))
        .Where(choices => !choices.IntersectBy(Names.Select(Key), Key).Any())
        .Select(choices => choices[0]);

    // A title fills fewer cells than the line under it, or has no numbers under it.
    private bool IsOverRow(string text)
    {
        var named = Names.Count(name => name != "");
        if (named < 2 || Names.Any(name => CsvNumber.LooksNumeric(name)))
        {
            return false;
        }

        var scanner = new CsvScanner(text, Separator, End, Line + 1);
        var cells = new List<CellRange>();
        while (!scanner.AtEnd && scanner.TryRead(cells))
        {
            var filled = cells.Select(cell => CsvScanner.Contents(text, cell).ToString()).Where(cell => cell != "");
            if (filled.Any())
            {
                return filled.Count() <= Names.Length && filled.Any(cell => CsvNumber.LooksNumeric(cell));
            }
        }

        return false;
    }
}
