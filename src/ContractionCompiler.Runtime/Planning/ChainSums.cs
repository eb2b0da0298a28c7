using System.Numerics;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>Something at one end, taken some slices later.</summary>
internal readonly record struct Shifted<T>(T Item, int Shift)
    where T : class;

/// <summary>
/// Consecutive factors along a quark line at one end, timed from the first. Equal ones are one object.
/// </summary>
internal sealed class FieldProduct<T>(int number, Shifted<T>[] factors)
    where T : class
{
    public int Number => number;

    public Shifted<T>[] Factors => factors;
}

internal sealed record ChainTerm<T>(Complex Coefficient, Shifted<FieldProduct<T>> Product)
    where T : class
{
    /// <summary>The factors, timed as the product is.</summary>
    public Shifted<T>[] Factors =>
        Array.ConvertAll(Product.Item.Factors, factor => factor with { Shift = factor.Shift + Product.Shift });
}

/// <summary>A sum of products, whose first has the coefficient 1 and no shift. Equal sums are one object.</summary>
internal sealed class ChainSum<T>(ChainTerm<T>[] terms)
    where T : class
{
    public ChainTerm<T>[] Terms => terms;
}

/// <summary>Gives equal products, and sums of them that differ by a factor or a shift, one name.</summary>
internal sealed class ChainSums<T>
    where T : class
{
    // Coefficients are exact numbers that have been rounded, so they are compared to this many bits.
    private const int Bits = 44;

    private readonly Dictionary<Shifted<T>[], FieldProduct<T>> products = new(ArrayComparer<Shifted<T>>.Instance);
    private readonly Dictionary<ChainTerm<T>[], ChainSum<T>> sums = new(ArrayComparer<ChainTerm<T>>.Instance);

    public Shifted<FieldProduct<T>> Product(Shifted<T>[] factors)
    {
        var start = factors[0].Shift;
        var timed = Array.ConvertAll(factors, factor => factor with { Shift = factor.Shift - start });
        return new(products.GetOrAdd(timed, _ => new(products.Count, timed)), start);
    }

    /// <summary>A sum as a number times a named one. The terms' coefficients are not zero.</summary>
    public (Complex Factor, Shifted<ChainSum<T>> Sum) Sum(IEnumerable<ChainTerm<T>> terms)
    {
        var sorted = terms.OrderBy(term => term.Product.Item.Number).ThenBy(term => term.Product.Shift).ToArray();
        var (factor, start) = (sorted[0].Coefficient, sorted[0].Product.Shift);
        var normal = Array.ConvertAll(sorted, term => new ChainTerm<T>(
            term.Coefficient == factor ? Complex.One : term.Coefficient / factor,
            term.Product with { Shift = term.Product.Shift - start }));
        var key = Array.ConvertAll(normal, term => term with { Coefficient = Round(term.Coefficient) });
        return (factor, new(sums.GetOrAdd(key, _ => new(normal)), start));
    }

    private static Complex Round(Complex z)
    {
        // The factor keeps the edge between two scales away from the commonest numbers.
        var unit = Math.ScaleB(1, Math.ILogB(1.3 * z.Magnitude) - Bits);
        return new(unit * Math.Round(z.Real / unit) + 0.0, unit * Math.Round(z.Imaginary / unit) + 0.0);
    }
}
