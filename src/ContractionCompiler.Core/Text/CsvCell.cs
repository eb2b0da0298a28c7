using System.Buffers;
using System.Globalization;

namespace ContractionCompiler;

/// <summary>A text or a number as <see cref="CsvWriter"/> writes it. Both convert to it implicitly.</summary>
internal readonly struct CsvCell
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n#");

    private readonly string? written;

    private CsvCell(string written) => this.written = written;

    /// <summary>Text, behind an apostrophe if a spreadsheet would run it as a formula. Null is an empty cell.</summary>
    public static implicit operator CsvCell(string? text)
    {
        text = ResemblesFormula(text) ? $"'{text}" : text ?? "";
        return new(text.ContainsAny(NeedQuotes) || text != text.Trim() ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    /// <summary>The shortest digits that read back exactly. A number that is not finite is an empty cell.</summary>
    public static implicit operator CsvCell(double number) =>
        double.IsFinite(number) ? new(number.ToString("R", CultureInfo.InvariantCulture)) : default;

    /// <summary>A number, or an empty cell.</summary>
    public static implicit operator CsvCell(double? number) => number ?? double.NaN;

    /// <inheritdoc/>
    public override string ToString() => written ?? "";

    /// <summary>Takes off the apostrophe that writing put on.</summary>
    internal static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> text) =>
        text is ['\'', .. var rest] && ResemblesFormula(rest) ? rest : text;

    private static bool ResemblesFormula(ReadOnlySpan<char> text) =>
        text.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
