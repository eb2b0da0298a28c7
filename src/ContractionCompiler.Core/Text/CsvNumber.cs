using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler;

/// <summary>The decimal marks that a table's numbers show beyond doubt.</summary>
[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
}

/// <summary>Numbers as they are spelt in any locale.</summary>
internal static partial class CsvNumber
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,+-eE−–");

    /// <summary>Whether a number such as 1,203 or 1.203 could be a thousand times what it seems.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> cell) =>
        cell is [_, .., '.' or ',', _, _, _] && cell.Length <= 8 && OneGroup().IsMatch(cell);

    public static bool LooksNumeric(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyExcept(NumberCharacters) && TryParse(cell, DecimalMark(cell), out _);

    /// <summary>The decimal mark that a cell proves its table to use.</summary>
    public static DecimalMarks Evidence(ReadOnlySpan<char> cell) =>
        !cell.ContainsAny('.', ',') || cell.ContainsAnyExcept(NumberCharacters) || IsAmbiguous(cell)
            ? DecimalMarks.None
            : DecimalMark(cell) == '.' ? DecimalMarks.Point : DecimalMarks.Comma;

    /// <summary>The decimal mark of a number that is not ambiguous: its last mark, unless that is repeated.</summary>
    public static char DecimalMark(ReadOnlySpan<char> cell)
    {
        var last = cell.LastIndexOfAny('.', ',');
        var isComma = last >= 0 && (cell[last] == ',') != cell[..last].Contains(cell[last]);
        return isComma ? ',' : '.';
    }

    public static bool TryParse(ReadOnlySpan<char> cell, char decimalMark, out double value)
    {
        if (decimalMark == '.' && TryParsePlain(cell, out value))
        {
            return true;
        }

        Span<char> plain = cell.Length <= 128 ? stackalloc char[cell.Length] : new char[cell.Length];
        var length = 0;
        foreach (var c in cell)
        {
            if (c == decimalMark || !IsGroupMark(c))
            {
                plain[length++] = c == decimalMark ? '.' : Plain(c);
            }
        }

        return TryParsePlain(plain[..length], out value) && (length == cell.Length || IsGrouped(cell, decimalMark));
    }

    private static bool TryParsePlain(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    // Typeset minus signs, Fortran's exponent, and the full-width forms of East Asian keyboards.
    private static char Plain(char c) => c switch
    {
        '−' or '–' or '‐' or '‑' => '-',
        'd' or 'D' => 'e',
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        _ => c,
    };

    private static bool IsGroupMark(char c) => c is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(c);

    private static bool IsGrouped(ReadOnlySpan<char> cell, char decimalMark)
    {
        var mark = cell.IndexOf(decimalMark);
        return mark < 0
            ? Groups().IsMatch(cell)
            : Groups().IsMatch(cell[..mark]) && !cell[(mark + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    [GeneratedRegex("^[-+−–‐‑]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+−–‐‑]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+$")]
    private static partial Regex Groups();
}
