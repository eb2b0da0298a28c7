using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>
/// Decides how the sums of products at one end are computed. A product that several sums need is computed once, by
/// itself; the others are added straight into their sum, with common factors taken out.
/// </summary>
internal sealed class ChainPlanner
{
    private readonly ChainSums sums;
    private readonly NodeTable nodes;
    private readonly Dictionary<FieldProduct, int> uses = [];
    private readonly Dictionary<ChainSum, Node> planned = [];

    /// <param name="sums">It holds every sum that will be asked for.</param>
    /// <param name="nodes">Takes the nodes.</param>
    public ChainPlanner(ChainSums sums, NodeTable nodes)
    {
        (this.sums, this.nodes) = (sums, nodes);
        foreach (var term in sums.All.SelectMany(sum => sum.Terms))
        {
            CountUse(term.Product.Item);
        }
    }

    public Shifted<Node> NodeOf(Shifted<ChainSum> sum) => new(planned.GetOrAdd(sum.Item, Plan), sum.Shift);

    private static Operand Place(Shifted<Node> node) => node.Item.Shifted(node.Shift);

    private Node Plan(ChainSum sum)
    {
        if (sum.Terms is [var only])
        {
            return Place(only.Product).Node;
        }

        // A X + B X = (A + B) X, or X A + X B = X (A + B), whichever leaves fewer products.
        var isProduct = sum.Terms.ToLookup(term => term.Product.Item.Factors.Length > 1);
        var byRight = isProduct[true].GroupBy(term => Split(term.Product).Right).ToList();
        var byLeft = isProduct[true].GroupBy(term => Split(term.Product).Left).ToList();
        var sharesRight = byRight.Count <= byLeft.Count;
        List<Term> terms = [];
        foreach (var alike in sharesRight ? byRight : byLeft)
        {
            var isCheaperAlone = alike.ToLookup(term => uses[term.Product.Item] > alike.Count());
            terms.AddRange(isCheaperAlone[true].Select(Whole));
            terms.AddRange(
                isCheaperAlone[false].Any() ? [Factored(isCheaperAlone[false], alike.Key, sharesRight)] : []);
        }

        return nodes.Sum([.. terms, .. isProduct[false].Select(Whole)]);
    }

    private Term Whole(ChainTerm term) => new(term.Coefficient, Place(term.Product));

    private Term Factored(IEnumerable<ChainTerm> terms, Shifted<FieldProduct> common, bool isRight)
    {
        var (factor, rest) = sums.Sum(terms.Select(term =>
            term with { Product = isRight ? Split(term.Product).Left : Split(term.Product).Right }));
        var (inner, outer) = (Place(NodeOf(rest)), Place(common));
        return isRight ? new(factor, inner, outer) : new(factor, outer, inner);
    }

    private Operand Place(Shifted<FieldProduct> product)
    {
        if (product.Item.Factors is [var only])
        {
            return only.Item.Shifted(product.Shift);
        }

        var (left, right) = Split(product with { Shift = 0 });
        return nodes.Of(Place(left), Place(right)).Shifted(product.Shift);
    }

    // The last product sums over the narrowest index. Among equals it is the last, for only the last factor is wide.
    private (Shifted<FieldProduct> Left, Shifted<FieldProduct> Right) Split(Shifted<FieldProduct> product)
    {
        var factors = Array.ConvertAll(product.Item.Factors, each => each with { Shift = each.Shift + product.Shift });
        var cut = Enumerable.Range(1, factors.Length - 1).Reverse().MinBy(k => factors[k].Item.Rows.Mean);
        return (sums.Product(factors[..cut]), sums.Product(factors[cut..]));
    }

    private void CountUse(FieldProduct product)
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
