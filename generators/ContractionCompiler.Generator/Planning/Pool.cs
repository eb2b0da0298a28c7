namespace ContractionCompiler.Generator.Planning;

/// <summary>Makes one object for each distinct key, which is how the planner finds what can be shared.</summary>
internal sealed class Pool<TKey, TItem>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TItem> byKey = [];
    private readonly List<TItem> items = [];

    /// <summary>In the order of their making.</summary>
    public IReadOnlyList<TItem> Items => items;

    /// <param name="key">What tells items apart.</param>
    /// <param name="make">Makes the item, given its number.</param>
    public TItem Get(TKey key, Func<int, TItem> make)
    {
        if (!byKey.TryGetValue(key, out var item))
        {
            byKey[key] = item = make(items.Count);
            items.Add(item);
        }

        return item;
    }
}
