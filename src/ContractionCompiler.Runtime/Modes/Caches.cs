namespace ContractionCompiler.Runtime.Modes;

internal static class Caches
{
    /// <summary>The value for a key, which is made the first time that it is asked for.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> cache, TKey key, Func<TKey, TValue> make)
        where TKey : notnull => cache.TryGetValue(key, out var value) ? value : cache[key] = make(key);
}
