using System.Globalization;
using System.Numerics;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Numbers and sums as C#, and as the formulas in its comments.</summary>
internal static class Formula
{
    /// <summary>A C# expression that converts to exactly this number.</summary>
    public static string Code(Complex z) =>
        z.Imaginary == 0 ? Code(z.Real) : $"new Complex({Code(z.Real)}, {Code(z.Imaginary)})";

    public static string Code(int n) => n.ToString(CultureInfo.InvariantCulture);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Of(GammaProduct gamma) =>
        gamma == GammaProduct.Identity ? "1" : gamma.ToString().Replace("Gamma", "γ");

    public static string Of(SpinSumPlan sum) => Sum(sum.Terms.Select(term => (term.Phase, $"w{term.W}† v{term.V}")));

    /// <summary>Such as "cos x sin 2y", leaving out the 2π/L.</summary>
    public static string Of(Harmonic harmonic) => harmonic == default
        ? "1"
        : string.Join(" ", Enumerable.Range(0, 3)
            .Where(axis => harmonic[axis] != 0)
            .Select(axis => Wave(harmonic[axis], "xyz"[axis])));

    public static string Wave(int wave, char variable) =>
        wave == 0 ? "1" : $"{(wave > 0 ? "cos" : "sin")} {(Math.Abs(wave) == 1 ? "" : Code(Math.Abs(wave)))}{variable}";

    /// <summary>Such as "a - i b + 0.5 c".</summary>
    public static string Sum(IEnumerable<(Complex Coefficient, string Symbol)> terms) => string.Concat(terms
        .Where(term => term.Coefficient != Complex.Zero)
        .Select((term, n) =>
        {
            var negative = term.Coefficient.Real < 0 || (term.Coefficient.Real == 0 && term.Coefficient.Imaginary < 0);
            var sign = n == 0 ? (negative ? "-" : "") : (negative ? " - " : " + ");
            return sign + Factor(negative ? -term.Coefficient : term.Coefficient) + term.Symbol;
        }));

    private static string Factor(Complex z) => (z.Real, z.Imaginary) switch
    {
        (1, 0) => "",
        (0, 1) => "i ",
        (var re, 0) => FormattableString.Invariant($"{re:G6} "),
        (0, var im) => FormattableString.Invariant($"{im:G6}i "),
        var (re, im) => FormattableString.Invariant($"({re:G6} {(im < 0 ? '-' : '+')} {Math.Abs(im):G6}i) "),
    };

    // "R" is the shortest exact form on .NET, but is not always exact on the .NET Framework that Visual Studio runs on.
    private static string Code(double x)
    {
        var text = x.ToString("R", CultureInfo.InvariantCulture);
        return x == 0 ? "0"
            : double.Parse(text, CultureInfo.InvariantCulture) == x && Math.Abs(x) < int.MaxValue ? text
            : x.ToString("E16", CultureInfo.InvariantCulture);
    }
}
