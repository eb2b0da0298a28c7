using System.Numerics;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>A run-time parameter raised to a power that is not zero.</summary>
internal readonly record struct Power(string Parameter, int Exponent) : IComparable<Power>
{
    public int CompareTo(Power other) =>
        string.CompareOrdinal(Parameter, other.Parameter) is not 0 and var order ? order : Exponent - other.Exponent;
}

/// <summary>
/// √n times powers of parameters, where n has no square factor and a negative n stands for i√|n|. These are linearly
/// independent over the fractions, so a sum of them is zero only if it is empty.
/// </summary>
internal readonly record struct Monomial(long Radicand, Sequence<Power> Powers) : IComparable<Monomial>
{
    private const int LargestExponent = 64;
    private const int RadicandDigits = 18;
    private const int LargestTrialDivisor = 100_000;

    public static Monomial One => new(1, Sequence<Power>.Empty);

    public bool IsOne => Radicand == 1 && Powers.Count == 0;

    /// <summary>√a √b = g √(ab/g²), with g the greatest common divisor.</summary>
    public static (long Factor, Monomial Product) Multiply(Monomial a, Monomial b)
    {
        if (a.IsOne || b.IsOne)
        {
            return (1, a.IsOne ? b : a);
        }

        var common = (long)BigInteger.GreatestCommonDivisor(a.Radicand, b.Radicand);
        var radicand = Checked((BigInteger)(a.Radicand / common) * (b.Radicand / common));
        return (a.Radicand < 0 && b.Radicand < 0 ? -common : common, new(radicand, Multiply(a.Powers, b.Powers)));
    }

    /// <summary>Writes a positive n as root² × rest, where the rest has no square factor.</summary>
    public static (BigInteger Root, long Remainder) SplitSquare(BigInteger n)
    {
        BigInteger root = 1, rest = 1;
        for (long p = 2; p <= LargestTrialDivisor && p * p <= n; p++)
        {
            Budget.Spend(1);
            for (; (n % (p * p)).IsZero; n /= p * p)
            {
                root *= p;
            }

            (n, rest) = (n % p).IsZero ? (n / p, rest * p) : (n, rest);
        }

        // What is left has no small factor, so below the cube of the last divisor it is a square or square-free.
        var guess = new BigInteger(Math.Round(Math.Sqrt((double)n)));
        return guess * guess == n ? (root * guess, Checked(rest))
            : n < BigInteger.Pow(LargestTrialDivisor, 3) ? (root, Checked(rest * n))
            : throw Limits.Exceeded(15, "digits under a square root");
    }

    public int CompareTo(Monomial other) =>
        Powers.CompareTo(other.Powers) is not 0 and var order
            ? order
            : (Radicand < 0, Math.Abs(Radicand)).CompareTo((other.Radicand < 0, Math.Abs(other.Radicand)));

    private static long Checked(BigInteger radicand) => BigInteger.Abs(radicand) < BigInteger.Pow(10, RadicandDigits)
        ? (long)radicand
        : throw Limits.Exceeded(RadicandDigits, "digits under a square root");

    private static Sequence<Power> Multiply(Sequence<Power> a, Sequence<Power> b)
    {
        if (a.Count == 0 || b.Count == 0)
        {
            return a.Count == 0 ? b : a;
        }

        Budget.Spend(4 * (a.Count + b.Count));
        var powers = a.Concat(b)
            .GroupBy(power => power.Parameter, (name, same) => new Power(name, same.Sum(power => power.Exponent)))
            .Where(power => power.Exponent != 0)
            .ToArray();
        Limits.Require(powers.Sum(power => Math.Abs(power.Exponent)), LargestExponent, "parameters in a product");
        return Sequence<Power>.Sorted(powers);
    }
}
