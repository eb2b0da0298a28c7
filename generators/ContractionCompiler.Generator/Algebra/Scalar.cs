using System.Numerics;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>An exact complex number: a sum of fractions times square roots, i and powers of real parameters.</summary>
internal sealed class Scalar : IEquatable<Scalar>
{
    public static readonly Scalar Zero = new([]);
    public static readonly Scalar One = 1;
    public static readonly Scalar I = new([(Monomial.One with { Radicand = -1 }, 1)]);

    private readonly (Monomial Monomial, Rational Factor)[] terms;

    private Scalar((Monomial, Rational)[] terms) => this.terms = terms;

    /// <summary>The terms in order, none of them zero.</summary>
    public IReadOnlyList<(Monomial Monomial, Rational Factor)> Terms => terms;

    public bool IsZero => terms.Length == 0;

    public bool IsReal => Array.TrueForAll(terms, term => term.Monomial.Radicand > 0);

    public bool IsConstant => Array.TrueForAll(terms, term => term.Monomial.Powers.Count == 0);

    public IEnumerable<string> Parameters =>
        terms.SelectMany(term => term.Monomial.Powers).Select(power => power.Parameter).Distinct();

    public Rational? AsRational => terms switch
    {
        [] => (Rational)0,
        [{ Monomial.IsOne: true } term] => term.Factor,
        _ => (Rational?)null,
    };

    public static implicit operator Scalar(int value) => (Rational)value;

    public static implicit operator Scalar(Rational value) => new(value.Sign == 0 ? [] : [(Monomial.One, value)]);

    public static Scalar operator -(Scalar a) => a.Negate(_ => true);

    public static Scalar operator -(Scalar a, Scalar b) => a + -b;

    public static Scalar operator +(Scalar a, Scalar b) =>
        a.IsZero ? b : b.IsZero ? a : Collect([.. a.terms, .. b.terms]);

    public static Scalar operator /(Scalar a, Scalar b) => a * b.Inverse();

    public static Scalar operator *(Scalar a, Scalar b)
    {
        Budget.Spend(a.terms.Length * b.terms.Length);
        var products = new (Monomial, Rational)[a.terms.Length * b.terms.Length];
        var count = 0;
        foreach (var (left, x) in a.terms)
        {
            foreach (var (right, y) in b.terms)
            {
                var (factor, product) = Monomial.Multiply(left, right);
                products[count++] = (product, factor == 1 ? x * y : x * y * factor);
            }
        }

        return count == 1 ? new(products) : Collect(products);
    }

    public static Scalar Parameter(string name) => new([(new(1, new([new(name, 1)])), 1)]);

    /// <summary>A product of powers of parameters.</summary>
    public static Scalar Of(Sequence<Power> powers) => new([(new(1, powers), 1)]);

    public static Scalar Sum(IEnumerable<Scalar> values) => values.Aggregate(Zero, (sum, value) => sum + value);

    /// <summary>√(n/d) = √n √d / d.</summary>
    public static Scalar Sqrt(Rational value)
    {
        static Scalar Root(BigInteger n)
        {
            var (root, rest) = Monomial.SplitSquare(BigInteger.Abs(n));
            return new([(Monomial.One with { Radicand = n.Sign * rest }, new(root, 1))]);
        }

        return value.Sign == 0
            ? Zero
            : Root(value.Numerator) * Root(value.Denominator) * new Rational(1, value.Denominator);
    }

    public Scalar Conjugate() => IsReal ? this : Negate(monomial => monomial.Radicand < 0);

    /// <summary>This number, or its negative if <paramref name="sign"/> is negative.</summary>
    public Scalar WithSign(int sign) => sign < 0 ? -this : this;

    /// <summary>The constant that multiplies each product of parameters.</summary>
    public IEnumerable<(Sequence<Power> Powers, Scalar Constant)> ByParameters() => terms.GroupBy(
        term => term.Monomial.Powers,
        term => (Monomial.One with { Radicand = term.Monomial.Radicand }, term.Factor),
        (powers, constant) => (powers, new Scalar([.. constant])));

    /// <summary>
    /// The value in floating point. Each parameter is given an arbitrary value that depends on its name, so what holds
    /// for the result holds for almost all values.
    /// </summary>
    public Complex ToComplex()
    {
        var sum = Complex.Zero;
        foreach (var (monomial, factor) in terms)
        {
            var size = monomial.Powers.Aggregate(
                factor.ToDouble() * Math.Sqrt(Math.Abs(monomial.Radicand)),
                (product, power) => product * Math.Pow(ArbitraryValue(power.Parameter), power.Exponent));
            sum += monomial.Radicand < 0 ? new Complex(0, size) : size;
        }

        return sum;
    }

    public bool Equals(Scalar? other) => other is not null && terms.AsSpan().SequenceEqual(other.terms);

    public override bool Equals(object? obj) => Equals(obj as Scalar);

    public override int GetHashCode() => terms.Aggregate(0, (hash, term) => 31 * hash + term.GetHashCode());

    public override string ToString() => Notation.Plain.Number(this);

    private static double ArbitraryValue(string name) =>
        name.Aggregate(1.0, (value, letter) => 1.5 + Math.Sin(value * letter) / 2);

    private static Scalar Collect((Monomial Monomial, Rational Factor)[] terms)
    {
        Budget.Spend(terms.Length);
        if (terms is not [var first, var second] || first.Monomial.CompareTo(second.Monomial) > 0)
        {
            Array.Sort(terms, (a, b) => a.Monomial.CompareTo(b.Monomial));
        }

        var count = 0;
        foreach (var term in terms)
        {
            var alike = count > 0 && terms[count - 1].Monomial == term.Monomial;
            var factor = alike ? terms[--count].Factor + term.Factor : term.Factor;
            terms[count] = (term.Monomial, factor);
            count += Math.Abs(factor.Sign);
        }

        Limits.Require(count, Limits.NumberTerms, "terms in a number");
        Array.Resize(ref terms, count);
        return new(terms);
    }

    private Scalar Negate(Func<Monomial, bool> which)
    {
        Budget.Spend(terms.Length);
        return new(Array.ConvertAll(terms, term => which(term.Monomial) ? (term.Monomial, -term.Factor) : term));
    }

    private Scalar Inverse()
    {
        if (terms is [var (monomial, factor)])
        {
            Power[] powers = [.. monomial.Powers.Select(power => power with { Exponent = -power.Exponent })];
            return new([(monomial with { Powers = new(powers) }, 1 / (factor * monomial.Radicand))]);
        }

        if (IsZero)
        {
            throw new SpecException(Rule.BadValue, "This divides by zero.", "Check the value of the divisor.");
        }

        if (terms.Any(term => !term.Monomial.Powers.Equals(terms[0].Monomial.Powers)))
        {
            throw new SpecException(
                Rule.NotExact, "This divides by a sum that holds a parameter.", "Make the whole sum one parameter.");
        }

        // 1/(a + b√n) = (a - b√n)/(a² - n b²), which has one root fewer.
        var root = IsReal ? terms.Aggregate(terms[^1].Monomial.Radicand, SharedFactor) : 0;
        var partner = IsReal ? Negate(monomial => monomial.Radicand % root == 0) : Conjugate();
        return partner / (this * partner);
    }

    private static long SharedFactor(long root, (Monomial Monomial, Rational Factor) term) =>
        (long)BigInteger.GreatestCommonDivisor(root, term.Monomial.Radicand) is > 1 and var shared ? shared : root;
}
