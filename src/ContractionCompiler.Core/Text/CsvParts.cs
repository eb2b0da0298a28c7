namespace ContractionCompiler;

/// <summary>Reads a long table part by part. A part ends with a piece of the text, or at a new header.</summary>
internal static class CsvParts
{
    /// <summary>The parts that have rows, of which there is at least one.</summary>
    public static IEnumerable<CsvTable> Of(TextPieces file, string[] required)
    {
        var isLatex = LatexTable.Recognises(file.Text);
        var text = Plain();
        var header = CsvHeader.Find(file.Path, text, required);
        var columns = new CsvColumns(file.Path, header);
        var scanner = new CsvScanner(text, header.Separator, header.End, header.Line + 1);
        var hasRows = false;
        while (!scanner.AtEnd || TryAdvance())
        {
            var part = new CsvTable(file, text, columns, scanner);
            columns = part.NextHeader is { } next ? new CsvColumns(file.Path, next) : columns;
            if (part.Rows.Count > 0)
            {
                hasRows = true;
                yield return part;
            }
        }

        if (!hasRows)
        {
            throw InputException.At(file.Path, header.Line, "There are no rows under the names of the columns.");
        }

        string Plain() => isLatex ? LatexTable.ToTabs(file.Text) : file.Text;

        bool TryAdvance()
        {
            if (!file.Advance())
            {
                return false;
            }

            text = Plain();
            scanner = new CsvScanner(text, header.Separator, 0, file.Line);
            return true;
        }
    }
}
