using System.Numerics;
using ContractionCompiler.Runtime.Modes;
using LeafProduct = ContractionCompiler.Runtime.Planning.Shifted<
    ContractionCompiler.Runtime.Planning.FieldProduct<ContractionCompiler.Runtime.Planning.Leaf>>;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// Decides how the sums of products at one end are computed. A product that several sums need is computed once, by
/// itself; the others are added straight into their sum, with common factors taken out.
/// </summary>
internal sealed class ChainPlanner(NodeTable nodes)
{
    private readonly ChainSums<Leaf> sums = new();
    private readonly Dictionary<FieldProduct<Leaf>, int> uses = [];
    private readonly Dictionary<ChainSum<Leaf>, Node> planned = [];

    /// <summary>A term of a sum that will be asked for. The more are known before the first is, the better.</summary>
    public ChainTerm<Leaf> Expect(Complex coefficient, Shifted<Leaf>[] factors)
    {
        var product = sums.Product(factors);
        CountUse(product.Item);
        return new(coefficient, product);
    }

    /// <summary>A sum whose first term has the coefficient 1 and no shift, as a node that can be traced.</summary>
    public Node NodeOf(ChainTerm<Leaf>[] terms) => Plan(terms) is var node && node is SpinLeaf
        ? nodes.Of(node.Shifted(0))
        : node;

    private Node Plan(ChainTerm<Leaf>[] sum)
    {
        if (sum is [var only])
        {
            return Place(only.Product).Node;
        }

        // A X + B X = (A + B) X, or X A + X B = X (A + B), whichever leaves fewer products.
        var isProduct = sum.ToLookup(term => term.Product.Item.Factors.Length > 1);
        var byRight = isProduct[true].GroupBy(term => Split(term.Product).Right).ToList();
        var byLeft = isProduct[true].GroupBy(term => Split(term.Product).Left).ToList();
        var sharesRight = byRight.Count <= byLeft.Count;
        List<Term> terms = [];
        foreach (var alike in sharesRight ? byRight : byLeft)
        {
            var isCheaperAlone = alike.ToLookup(term => Uses(term) > alike.Count());
            terms.AddRange(isCheaperAlone[true].Select(Whole));
            if (isCheaperAlone[false].Any())
            {
                terms.Add(Factored(isCheaperAlone[false], alike.Key, sharesRight));
            }
        }

        return nodes.Sum([.. terms, .. isProduct[false].Select(Whole)]);
    }

    // A product that ends in a perambulator is wide, and adding it to a sum would cost more than it saves.
    private int Uses(ChainTerm<Leaf> term) =>
        term.Product.Item.Factors[^1].Item.Data is PerambulatorData ? 1 : uses.GetValueOrDefault(term.Product.Item);

    private Term Whole(ChainTerm<Leaf> term) => new(term.Coefficient, Place(term.Product));

    private Term Factored(IEnumerable<ChainTerm<Leaf>> terms, LeafProduct common, bool isRight)
    {
        var (factor, rest) = sums.Sum(terms.Select(term =>
            term with { Product = isRight ? Split(term.Product).Left : Split(term.Product).Right }));
        var (inner, outer) = (planned.GetOrAdd(rest.Item, sum => Plan(sum.Terms)).Shifted(rest.Shift), Place(common));
        return isRight ? new(factor, inner, outer) : new(factor, outer, inner);
    }

    private Operand Place(LeafProduct product)
    {
        if (product.Item.Factors is [var only])
        {
            return only.Item.Shifted(product.Shift);
        }

        var (left, right) = Split(product with { Shift = 0 });
        return nodes.Of(Place(left), Place(right)).Shifted(product.Shift);
    }

    // The last product sums over the narrowest index. Among equals it is the last, for only the last factor is wide.
    private (LeafProduct Left, LeafProduct Right) Split(LeafProduct product)
    {
        var factors = new ChainTerm<Leaf>(Complex.One, product).Factors;
        var cut = Enumerable.Range(1, factors.Length - 1).Reverse().MinBy(k => factors[k].Item.Rows.Mean);
        return (sums.Product(factors[..cut]), sums.Product(factors[cut..]));
    }

    private void CountUse(FieldProduct<Leaf> product)
    {
        uses[product] = uses.GetValueOrDefault(product) + 1;
        if (uses[product] == 1 && product.Factors.Length > 1)
        {
            var (left, right) = Split(new(product, 0));
            CountUse(left.Item);
            CountUse(right.Item);
        }
    }
}
