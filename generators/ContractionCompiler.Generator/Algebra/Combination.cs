using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>An exact linear combination of basis elements, kept in order and with no zero terms.</summary>
internal sealed class Combination<T> : IEquatable<Combination<T>>
    where T : notnull
{
    public static readonly Combination<T> Zero = new([]);

    // What hashing and sorting one term costs, in steps.
    private const int TermCost = 4;

    public Combination(IEnumerable<(T Element, Scalar Coefficient)> terms)
    {
        Dictionary<T, Scalar> sums = [];
        foreach (var (element, coefficient) in terms)
        {
            Budget.Spend(TermCost);
            sums[element] = sums.TryGetValue(element, out var sum) ? sum + coefficient : coefficient;
            Limits.Require(sums.Count, Limits.OperatorTerms, "terms in an operator");
        }

        Terms = [.. sums.Where(sum => !sum.Value.IsZero).OrderBy(sum => sum.Key).Select(sum => (sum.Key, sum.Value))];
    }

    public ImmutableArray<(T Element, Scalar Coefficient)> Terms { get; }

    public bool IsZero => Terms.IsEmpty;

    public static Combination<T> operator +(Combination<T> a, Combination<T> b) => new(a.Terms.Concat(b.Terms));

    public static Combination<T> operator -(Combination<T> a, Combination<T> b) => a + -1 * b;

    public static Combination<T> operator *(Scalar factor, Combination<T> a) =>
        new(a.Terms.Select(term => (term.Element, factor * term.Coefficient)));

    public static Combination<T> Of(T element) => new([(element, Scalar.One)]);

    public static Combination<T> Sum(IEnumerable<Combination<T>> parts) => new(parts.SelectMany(part => part.Terms));

    /// <summary>The linear map that sends each element to plus or minus another.</summary>
    public Combination<TImage> Map<TImage>(Func<T, (int Sign, TImage Image)> map)
        where TImage : notnull =>
        new(from term in Terms
            let mapped = map(term.Element)
            select (mapped.Image, term.Coefficient.WithSign(mapped.Sign)));

    /// <summary>A sum that is not zero, as its first coefficient times one that starts with 1.</summary>
    public (Scalar Factor, Combination<T> Remainder) Normalise() =>
        Terms[0].Coefficient.Equals(Scalar.One)
            ? (Scalar.One, this)
            : (Terms[0].Coefficient, Scalar.One / Terms[0].Coefficient * this);

    /// <summary>The product, given how two elements multiply.</summary>
    public Combination<T> Times(Combination<T> other, Func<T, T, (int Sign, T Product)> multiply) =>
        new(from left in Terms
            from right in other.Terms
            let result = multiply(left.Element, right.Element)
            select (result.Product, (left.Coefficient * right.Coefficient).WithSign(result.Sign)));

    /// <summary>⟨this, other⟩, with the elements taken as orthonormal.</summary>
    public Scalar Dot(Combination<T> other)
    {
        Budget.Spend(Terms.Length + other.Terms.Length);
        return Scalar.Sum(Terms.Join(
            other.Terms, a => a.Element, b => b.Element, (a, b) => a.Coefficient.Conjugate() * b.Coefficient));
    }

    public bool Equals(Combination<T>? other)
    {
        Budget.Spend(Terms.Length);
        return other is not null && Terms.SequenceEqual(other.Terms);
    }

    public override bool Equals(object? obj) => Equals(obj as Combination<T>);

    public override int GetHashCode() => IsZero ? 0 : (Terms.Length, Terms[0], Terms[^1]).GetHashCode();
}
