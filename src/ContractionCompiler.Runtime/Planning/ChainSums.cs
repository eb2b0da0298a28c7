using System.Numerics;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>Something that depends on one time, taken some slices later.</summary>
internal readonly record struct Shifted<T>(T Item, int Shift)
    where T : class;

/// <summary>
/// Consecutive fields along a quark line at one end, timed from the first. Equal ones are one object.
/// </summary>
internal sealed class FieldProduct(int number, Shifted<Leaf>[] factors)
{
    public int Number => number;

    public Shifted<Leaf>[] Factors => factors;
}

internal sealed record ChainTerm(Complex Coefficient, Shifted<FieldProduct> Product);

/// <summary>A sum of products, whose first has the coefficient 1 and no shift. Equal sums are one object.</summary>
internal sealed class ChainSum(ChainTerm[] terms)
{
    public ChainTerm[] Terms => terms;
}

/// <summary>Gives equal products of fields, and sums of them that differ by a factor or a shift, one name.</summary>
internal sealed class ChainSums
{
    // Coefficients are exact numbers that have been rounded, so they are compared to this many bits.
    private const int Bits = 44;

    private readonly Dictionary<Shifted<Leaf>[], FieldProduct> products = new(ArrayComparer<Shifted<Leaf>>.Instance);
    private readonly Dictionary<ChainTerm[], ChainSum> sums = new(ArrayComparer<ChainTerm>.Instance);

    public IEnumerable<ChainSum> All => sums.Values;

    public Shifted<FieldProduct> Product(Shifted<Leaf>[] factors)
    {
        var start = factors[0].Shift;
        var timed = Array.ConvertAll(factors, factor => factor with { Shift = factor.Shift - start });
        return new(products.GetOrAdd(timed, _ => new(products.Count, timed)), start);
    }

    /// <summary>A sum as a number times a named one. The terms' coefficients are not zero.</summary>
    public (Complex Factor, Shifted<ChainSum> Sum) Sum(IEnumerable<ChainTerm> terms)
    {
        var sorted = terms.OrderBy(term => term.Product.Item.Number).ThenBy(term => term.Product.Shift).ToArray();
        var (factor, start) = (sorted[0].Coefficient, sorted[0].Product.Shift);
        var normal = Array.ConvertAll(sorted, term => new ChainTerm(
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
