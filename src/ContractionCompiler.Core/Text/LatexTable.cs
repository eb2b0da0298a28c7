using System.Text.RegularExpressions;

namespace ContractionCompiler;

/// <summary>Turns a LaTeX tabular, one row to a line, into tab-separated text with the same line numbers.</summary>
internal static partial class LatexTable
{
    public static bool Recognises(string text) => Row().IsMatch(text);

    public static string ToTabs(string text) => string.Join('\n', text.Split('\n').Select(Cells));

    private static string Cells(string line)
    {
        var row = Layout().Replace(Comment().Replace(line, ""), "");
        return Separator().Split(row) is [_, _, ..] cells ? string.Join('\t', cells.Select(Plain)) : "";
    }

    private static string Plain(string cell) => Markup()
        .Replace(cell.Replace(@"\pm", "±").Replace(@"\pi", "π").Replace(@"\delta", "δ").Replace(@"\ast", "*"), "")
        .Replace('\t', ' ')
        .Replace('~', ' ')
        .Replace("π ", "π");

    [GeneratedRegex(@"^[^&\n]*&[^\n]*\\\\[ \t]*(\\\w+[ \t]*)?$", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\\\\(\[[^\]]*\])?|\\(hline|toprule|midrule|bottomrule)\b|\\(begin|end|cline)(\{[^}]*\})+")]
    private static partial Regex Layout();

    [GeneratedRegex(@"(?<!\\)&")]
    private static partial Regex Separator();

    // An unknown command keeps its backslash, so that its cell is refused and not misread.
    [GeneratedRegex(@"\\(math(rm|bf|it)|text(rm|bf|it)?|rm|bf|num)\b|\\[,;! ]|\\(?=[_&%#])|[${}]")]
    private static partial Regex Markup();
}
