using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A field, or the product of two trees, the right one <c>Gap</c> slices later. Equal trees are one object.
/// </summary>
internal sealed class ProductTree
{
    public MesonField? Field { get; init; }

    public (ProductTree Left, ProductTree Right, int Gap)? Factors { get; init; }
}

/// <summary>Brackets each word so that words share as many matrix products as they can.</summary>
internal static class ProductOrder
{
    /// <summary>
    /// In each round, every word multiplies the two neighbours that are neighbours in the most words.
    /// </summary>
    public static Dictionary<Word, ProductTree> Choose(IEnumerable<Word> words)
    {
        var leaves = new Pool<MesonField, ProductTree>();
        var products = new Pool<(ProductTree, ProductTree, int), ProductTree>();
        var spelt = words.ToDictionary(word => word, word => word.Letters
            .Select(letter => new Shifted<ProductTree>(
                leaves.Get(letter.Item, _ => new ProductTree { Field = letter.Item }), letter.Shift))
            .ToList());

        while (spelt.Values.Where(trees => trees.Count > 1).ToList() is { Count: > 0 } unfinished)
        {
            var counts = unfinished
                .SelectMany(trees => Enumerable.Range(0, trees.Count - 1).Select(n => Neighbours(trees, n)))
                .GroupBy(pair => pair)
                .ToDictionary(pairs => pairs.Key, pairs => pairs.Count());
            foreach (var trees in unfinished)
            {
                var best = Enumerable.Range(0, trees.Count - 1)
                    .OrderByDescending(n => counts[Neighbours(trees, n)])
                    .First();
                var pair = Neighbours(trees, best);
                trees[best] = trees[best] with { Item = products.Get(pair, _ => new ProductTree { Factors = pair }) };
                trees.RemoveAt(best + 1);
            }
        }

        return spelt.ToDictionary(word => word.Key, word => word.Value[0].Item);
    }

    private static (ProductTree, ProductTree, int) Neighbours(List<Shifted<ProductTree>> trees, int n) =>
        (trees[n].Item, trees[n + 1].Item, trees[n + 1].Shift - trees[n].Shift);
}
