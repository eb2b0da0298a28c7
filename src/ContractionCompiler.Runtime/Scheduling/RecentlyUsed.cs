namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Keeps the few values that were asked for last, and drops the oldest before it makes a new one.</summary>
internal sealed class RecentlyUsed<TKey, TValue>(int capacity, Action<TValue> drop)
    where TKey : IEquatable<TKey>
{
    private readonly List<(TKey Key, TValue Value)> oldestFirst = [];

    public TValue Get(TKey key, Func<TKey, TValue> make)
    {
        var index = oldestFirst.FindIndex(entry => entry.Key.Equals(key));
        if (index >= 0)
        {
            oldestFirst.Add(oldestFirst[index]);
            oldestFirst.RemoveAt(index);
            return oldestFirst[^1].Value;
        }

        if (oldestFirst.Count == capacity)
        {
            drop(oldestFirst[0].Value);
            oldestFirst.RemoveAt(0);
        }

        oldestFirst.Add((key, make(key)));
        return oldestFirst[^1].Value;
    }

    public void Clear()
    {
        oldestFirst.ForEach(entry => drop(entry.Value));
        oldestFirst.Clear();
    }
}
