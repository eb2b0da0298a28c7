using System.Globalization;
using System.Numerics;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>A fraction in its lowest terms, with a positive denominator.</summary>
internal readonly record struct Rational
{
    private const NumberStyles Signed = NumberStyles.AllowLeadingSign;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator);
        divisor *= denominator.Sign;
        (Numerator, Denominator) =
            divisor.IsOne ? (numerator, denominator) : (numerator / divisor, denominator / divisor);
        var size = BigInteger.Max(BigInteger.Abs(Numerator), Denominator);
        if (size > int.MaxValue)
        {
            var digits = 1 + (long)BigInteger.Log10(size);
            Budget.Spend(digits);
            Limits.Require(digits, Limits.Digits, "digits in a number");
        }
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(long value) => new(value, 1);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) => a.Denominator == b.Denominator
        ? new(a.Numerator + b.Numerator, a.Denominator)
        : new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>The exact value of 12, 0.25 or 1e-3; null if it has too many digits.</summary>
    public static Rational? Parse(string literal)
    {
        var parts = literal.Split('e', 'E');
        var digits = parts[0].Replace(".", "");
        var decimals = parts[0].Contains('.') ? digits.Length - parts[0].IndexOf('.') : 0;
        short exponent = 0;
        if ((parts is [_, var power] && !short.TryParse(power, Signed, CultureInfo.InvariantCulture, out exponent))
            || digits.Length + Math.Abs((int)exponent) >= Limits.Digits)
        {
            return null;
        }

        var mantissa = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, Math.Abs(exponent - decimals));
        return exponent >= decimals ? new(mantissa * scale, 1) : new(mantissa, scale);
    }

    public double ToDouble() => (double)Numerator / (double)Denominator;

    public override string ToString() =>
        Denominator.IsOne ? Invariant($"{Numerator}") : Invariant($"{Numerator}/{Denominator}");
}
