using System.Globalization;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Writes a value with its errors in brackets, in units of the last digit: 875(7), 5.85(19), 133.6(2.8).
/// </summary>
internal static class Notation
{
    /// <summary>An error this small beside its value is rounding, and the value is written as exact.</summary>
    private const double Negligible = 1e-12;

    public static string Compact(double value, double error, double? systematic = null)
    {
        var size = Math.Max(Math.Abs(value), error);
        if (error <= Negligible * size)
        {
            return value.ToString(IsExtreme(size) ? "0.#####e0" : "G7", CultureInfo.InvariantCulture);
        }

        if (IsExtreme(size))
        {
            var exponent = (int)Math.Floor(Math.Log10(size) + Negligible);
            var unit = Math.Pow(10, exponent);
            return Invariant($"{Compact(value / unit, error / unit, systematic / unit)}e{exponent}");
        }

        // The error keeps two digits unless its first is 5 or more.
        var decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(error / 4.95)));
        var second = systematic is { } spread && Bracket(spread, decimals) is not "(0)" and var bracket ? bracket : "";
        return Fixed(value, decimals) + Bracket(error, decimals) + second;
    }

    /// <summary>A number with so many decimals, and no sign if they are all zero.</summary>
    public static string Fixed(double value, int decimals) =>
        value.ToString($"0.{new string('0', decimals)}", CultureInfo.InvariantCulture) is var text
        && text.Trim('-', '0', '.') == "" ? text.TrimStart('-') : text;

    public static string Superscript(int power) =>
        string.Concat(Invariant($"{power}").Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    private static bool IsExtreme(double size) => size is > 0 and (< 1e-3 or >= 1e6);

    private static string Bracket(double error, int decimals) =>
        Fixed(error, decimals).TrimStart('0', '.') is { Length: > 0 } digits ? $"({digits})" : "(0)";
}
