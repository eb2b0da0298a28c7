using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// Decides how each sum of words is computed. A product that several sums need is computed once, by itself; the
/// others are added straight into their sum, with common factors taken out.
/// </summary>
internal sealed class ChainPlanner
{
    private readonly IReadOnlyList<WordSum> sums;
    private readonly Dictionary<Word, ProductTree> trees;
    private readonly Dictionary<ProductTree, int> uses = [];
    private readonly Dictionary<ProductTree, Chain> products = [];
    private readonly FieldPlanner fields;

    public ChainPlanner(IReadOnlyList<WordSum> sums)
    {
        this.sums = sums;
        var words = sums.SelectMany(sum => sum.Terms, (_, term) => term.Word.Item).ToList();
        trees = ProductOrder.Choose(words.Distinct());
        words.ForEach(word => CountUse(trees[word]));
        var inProducts = words.Distinct().Where(word => word.Letters.Length > 1).SelectMany(word => word.Letters);
        fields = new FieldPlanner(sums.SelectMany(Combinations, (_, combination) => combination.Item)
            .Concat(inProducts.Select(letter => ImmutableArray.Create((Complex.One, letter.Item)))));
    }

    /// <summary>Gives every sum its chain, and returns the fields that those are made of.</summary>
    public IEnumerable<FieldChain> Resolve()
    {
        foreach (var sum in sums)
        {
            var single =
                from combination in Combinations(sum)
                from part in fields.Combination(combination.Item)
                select new ChainTerm(part.Weight, new Shifted<Chain>(part.Field, combination.Shift), null);
            var multiplied =
                from term in sum.Terms
                where term.Word.Item.Letters.Length > 1
                let tree = trees[term.Word.Item]
                select uses[tree] > 1
                    ? new ChainTerm(term.Coefficient, new Shifted<Chain>(ChainOf(tree), term.Word.Shift), null)
                    : Product(term.Coefficient, tree, term.Word.Shift);
            sum.Chain = Sum([.. single, .. TakeOutCommonFactors([.. multiplied])]);
        }

        return fields.Fields;
    }

    // The single fields of a sum that differ only in gamma.
    private static IEnumerable<Shifted<ImmutableArray<(Complex Weight, MesonField Field)>>> Combinations(WordSum sum) =>
        from term in sum.Terms
        where term.Word.Item.Letters.Length == 1
        let field = term.Word.Item.Letters[0].Item
        group (term.Coefficient, field) by (field.Momentum, term.Word.Shift) into parts
        select new Shifted<ImmutableArray<(Complex, MesonField)>>([.. parts], parts.Key.Shift);

    private static Chain Sum(ImmutableArray<ChainTerm> terms) =>
        terms is [{ Right: null, Left.Shift: 0 } only] && only.Coefficient == Complex.One
            ? only.Left.Item
            : new SumChain(terms);

    // A X + B X = (A + B) X, or X A + X B = X (A + B), whichever leaves fewer products.
    private static IEnumerable<ChainTerm> TakeOutCommonFactors(List<ChainTerm> terms)
    {
        var byRight = terms.Where(term => term.Right is not null).GroupBy(term => term.Right!.Value).ToList();
        var byLeft = terms.Where(term => term.Right is not null).GroupBy(term => term.Left).ToList();
        var merged = byRight.Count <= byLeft.Count
            ? byRight.Select(same => Merge(same, term => term.Left, inner => new ChainTerm(1, inner, same.Key)))
            : byLeft.Select(same => Merge(same, term => term.Right!.Value, inner => new ChainTerm(1, same.Key, inner)));
        return terms.Where(term => term.Right is null).Concat(merged);

        static ChainTerm Merge(
            IEnumerable<ChainTerm> same, Func<ChainTerm, Shifted<Chain>> other, Func<Shifted<Chain>, ChainTerm> join) =>
            same.Count() == 1
                ? same.First()
                : join(new Shifted<Chain>(
                    Sum([.. same.Select(term => new ChainTerm(term.Coefficient, other(term), null))]), 0));
    }

    private void CountUse(ProductTree tree)
    {
        uses[tree] = uses.TryGetValue(tree, out var count) ? count + 1 : 1;
        if (count == 0 && tree.Factors is var (left, right, _))
        {
            CountUse(left);
            CountUse(right);
        }
    }

    private Chain ChainOf(ProductTree tree) =>
        tree.Field is { } field ? fields.Plain(field)
        : products.TryGetValue(tree, out var known) ? known
        : products[tree] = new SumChain([Product(Complex.One, tree, 0)]);

    private ChainTerm Product(Complex coefficient, ProductTree tree, int shift)
    {
        var (left, right, gap) = tree.Factors!.Value;
        return new ChainTerm(
            coefficient, new Shifted<Chain>(ChainOf(left), shift), new Shifted<Chain>(ChainOf(right), shift + gap));
    }
}
