namespace ContractionCompiler.Runtime.Modes;

/// <summary>What an index runs over, such as the modes of one propagator. Any thread may use it.</summary>
internal sealed class ModeSpace
{
    /// <summary>The most modes in one of the <see cref="Classes"/>.</summary>
    public const int LargestClass = 16;

    private readonly Lock guard = new();
    private readonly Dictionary<int[], ModeSet> sets = new(ArrayComparer<int>.Instance);
    private readonly Dictionary<int[], ModeSet> unions = new(ArrayComparer<int>.Instance);

    /// <param name="kinds">A label for each mode. Modes with one label are always live together.</param>
    public ModeSpace(int[] kinds)
    {
        Count = kinds.Length;
        All = Of([.. Enumerable.Range(0, Count)]);
        Classes = [.. All.Modes.GroupBy(mode => kinds[mode]).SelectMany(alike => alike.Chunk(LargestClass)).Select(Of)];
    }

    public int Count { get; }

    public ModeSet All { get; }

    /// <summary>Small sets that cover the space. The rows of a matrix hold each of them whole or not at all.</summary>
    public ModeSet[] Classes { get; }

    public ModeSet Of(int[] modes)
    {
        lock (guard)
        {
            return sets.TryGetValue(modes, out var set) ? set : sets[modes] = new(this, sets.Count, modes);
        }
    }

    /// <summary>The union of distinct sets. One set alone keeps its order.</summary>
    public ModeSet Union(IReadOnlyList<ModeSet> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        int[] key = [.. parts.Select(part => part.Number).Order()];
        lock (guard)
        {
            return unions.TryGetValue(key, out var union)
                ? union
                : unions[key] = Of([.. parts.SelectMany(part => part.Modes).Distinct().Order()]);
        }
    }
}
