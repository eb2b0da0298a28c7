using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis;

/// <summary>A number written with its error: 876(7), 0.4162(12), 876.2(1.3), 1.23(4)e-3 or 876 ± 7.</summary>
internal static partial class TabulatedText
{
    /// <summary>The number, and whether a further bracket follows its error; null for any other text.</summary>
    public static (Tabulated Number, bool HasSecondError)? Parse(string text)
    {
        var match = WithError().Match(string.Concat(text.Where(c => !char.IsWhiteSpace(c))).Replace('−', '-'));
        if (!match.Success)
        {
            return null;
        }

        var (value, error) = (Digits("value"), Digits("error"));
        var power = match.Groups["power"].Success ? int.Parse(Digits("power"), CultureInfo.InvariantCulture) : 0;

        // A whole number in brackets counts in the value's last digit.
        var isInLastDigit = match.Groups["bracket"].Success && !error.Contains('.');
        var decimals = isInLastDigit && value.Split('.') is [_, var fraction] ? fraction.Length : 0;
        return (new(Scaled(value, power), Scaled(error, power - decimals)), match.Groups["second"].Success);

        string Digits(string group) => match.Groups[group].Value.Replace(',', '.');
    }

    private static double Scaled(string digits, int power) =>
        double.Parse(Invariant($"{digits}e{power}"), CultureInfo.InvariantCulture);

    [GeneratedRegex("""
        ^(?<value>[-+]?[0-9]{1,20}([.,][0-9]+)?)
        ( (?<bracket>\() (?<error>[0-9]{1,20}([.,][0-9]+)?) \) (?<second>\([0-9.,]+\))* ([eE](?<power>[-+]?[0-9]{1,2}))?
        | (±|\+/?-) (?<error>[0-9]{1,20}([.,][0-9]+)?) )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex WithError();
}
