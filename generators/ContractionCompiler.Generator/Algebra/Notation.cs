using System.Numerics;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>Writes exact numbers, given how a root, a parameter, a product and a fraction look.</summary>
internal sealed record Notation(
    Func<long, string> Root, Func<string, int, string> Power, string Times, Func<string, string, string> Fraction)
{
    public static readonly Notation Plain = new(
        radicand => Invariant($"√{radicand}"),
        (name, exponent) => exponent == 1 ? name : Invariant($"{name}^{exponent}"),
        " ",
        (above, below) => below.Contains(' ') ? $"{above}/({below})" : $"{above}/{below}");

    public string Number(Scalar value) => Prose.Sum(value.Terms.Select(term => Term(term.Monomial, term.Factor)));

    /// <summary>A coefficient and what it multiplies, with no needless 1 or brackets.</summary>
    public string Scaled(Scalar coefficient, string what) => Number(coefficient) switch
    {
        "1" => what,
        "-1" => $"-{what}",
        var number => coefficient.Terms.Count > 1 ? $"({number}){Times}{what}" : $"{number}{Times}{what}",
    };

    private string Term(Monomial monomial, Rational factor)
    {
        var root = Math.Abs(monomial.Radicand) > 1 ? Root(Math.Abs(monomial.Radicand)) : "";
        var above = Factors(
            BigInteger.Abs(factor.Numerator), (monomial.Radicand < 0 ? "i" : "") + root, monomial.Powers, sign: 1);
        var below = Factors(factor.Denominator, "", monomial.Powers, sign: -1);
        return (factor.Sign < 0 ? "-" : "") + (below == "1" ? above : Fraction(above, below));
    }

    private string Factors(BigInteger whole, string root, Sequence<Power> powers, int sign)
    {
        var constant = whole.IsOne ? root : Invariant($"{whole}{root}");
        var parameters = powers
            .Where(power => Math.Sign(power.Exponent) == sign)
            .Select(power => Power(power.Parameter, Math.Abs(power.Exponent)));
        return string.Join(Times, parameters.Prepend(constant).Where(part => part.Length > 0).DefaultIfEmpty("1"));
    }
}
