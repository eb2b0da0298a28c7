using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The small pieces of a report's text.</summary>
internal static partial class Text
{
    private const int LongestSlug = 60;

    /// <summary>
    /// A symbol with a subscript, such as m_π. Other underscores, as in users' names, are left alone.
    /// </summary>
    [GeneratedRegex(@"(?<![a-zA-Z_])([a-zA-Z])_(ρππ|ρ|π|μ|R|GS|V)\b")]
    public static partial Regex Subscripted();

    /// <summary>A number, with or without errors in brackets.</summary>
    [GeneratedRegex(@"^-?[0-9.]+(\([0-9.]+\))*(e-?[0-9]+)?$")]
    public static partial Regex Numeric();

    /// <summary>Text for HTML or SVG, with each subscript between the given tags.</summary>
    public static string Markup(string text, string open = "<sub>", string close = "</sub>") =>
        Subscripted().Replace(Escape(text), $"$1{open}$2{close}");

    public static string Escape(string text) => string.Concat(text.Select(letter => letter switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        < ' ' and not ('\n' or '\t') => " ",
        _ => letter.ToString(),
    }));

    /// <summary>A name that is safe for a file or an anchor on any system.</summary>
    public static string Slug(string name) => string.Concat(
        name.Take(LongestSlug).Select(
            letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'));

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string WithUnit(string label, string unit) => unit == "" ? label : $"{label} ({unit})";

    /// <summary>An estimate with its statistical and then its systematic error; empty if it is undefined.</summary>
    public static string Of(Estimate? estimate, double factor = 1) => estimate is null
        ? ""
        : Notation.Compact(estimate.Value * factor, estimate.Error * factor, estimate.Systematic * factor);
}
