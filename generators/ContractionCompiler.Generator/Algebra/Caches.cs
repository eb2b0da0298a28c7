namespace ContractionCompiler.Generator.Algebra;

internal static class Caches
{
    /// <summary>The value for a key, made and kept if there is none yet.</summary>
    public static TValue GetOrAdd<TKey, TValue>(
        this Dictionary<TKey, TValue> cache, TKey key, Func<TKey, TValue> make) =>
        cache.TryGetValue(key, out var value) ? value : cache[key] = make(key);
}
