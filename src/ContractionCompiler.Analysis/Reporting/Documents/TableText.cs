using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A table as CSV and as LaTeX.</summary>
internal static partial class TableText
{
    private static readonly Dictionary<char, string> Symbols = new (char Letter, string Macro)[]
    {
        ('π', @"\pi "), ('ρ', @"\rho "), ('δ', @"\delta "), ('χ', @"\chi "), ('λ', @"\lambda "), ('μ', @"\mu "),
        ('τ', @"\tau "), ('Γ', @"\Gamma "), ('⟨', @"\langle "), ('⟩', @"\rangle "), ('×', @"\times "),
        ('°', @"^\circ "),
        ('|', "|"), ('<', "<"), ('>', ">"), ('₁', "_1"), ('\\', @"\backslash "), ('~', @"\sim "), ('^', @"\wedge "),
    }.ToDictionary();

    // A negative number is not a formula, and needs no guard.
    public static string Csv(Table table) => string.Concat(table.Rows.Prepend(table.Headings).Select(row =>
        string.Join(',', row.Select(cell => Text.Numeric().IsMatch(cell) ? cell : ((CsvCell)cell).ToString())) + "\n"));

    public static string Latex(Table table)
    {
        static string Row(string[] cells) => $"  {string.Join(" & ", cells.Select(Latex))} \\\\\n";
        var alignment = string.Concat(table.Headings.Select(
            (_, column) => table.Rows.Any(row => Text.Numeric().IsMatch(row[column])) ? 'r' : 'l'));
        return $"\\begin{{tabular}}{{{alignment}}}\n  \\hline\n{Row(table.Headings)}  \\hline\n"
            + $"{string.Concat(table.Rows.Select(Row))}  \\hline\n\\end{{tabular}}\n";
    }

    private static string Latex(string cell) => Text.Numeric().IsMatch(cell)
        ? $"${(cell.Split('e') is [var mantissa, var exponent] ? $@"{mantissa}\times10^{{{exponent}}}" : cell)}$"
        : Token().Replace(cell, match => Latex(match)).Replace("$$", "");

    private static string Latex(Match token) => token.Value switch
    {
        [var letter, '_', .. var subscript] =>
            $"${letter}_{{{string.Concat(subscript.Select(c => Symbols.GetValueOrDefault(c, $"{c}")))}}}$",
        [var letter] when Symbols.TryGetValue(letter, out var macro) => $"${macro}$",
        ['$'] => @"\textdollar{}",
        ['&' or '%' or '#' or '_' or '{' or '}'] => $@"\{token.Value}",
        ['[' or '*'] => $"{{{token.Value}}}",
        var power => $"${{}}^{{{string.Concat(power.Select(c => "-0123456789"["⁻⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(c)]))}}}$",
    };

    [GeneratedRegex(@"\b[a-zA-Z]_(ρππ|ρ|π|μ|R|GS|V)\b|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[πρδχλμτΓ⟨⟩×°|<>₁\\~^$&%#_{}\[*]")]
    private static partial Regex Token();
}
