namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>A run of consecutive indices.</summary>
internal readonly record struct Block(int Start, int Count)
{
    public int End => Start + Count;

    /// <summary>The number of blocks of the given size that cover <paramref name="count"/> indices.</summary>
    public static int Covering(int count, int size) => (count + size - 1) / size;

    /// <summary>The fewest blocks of at most <paramref name="largest"/> indices, as equal as they can be.</summary>
    public static Block[] Split(int count, int largest)
    {
        var blocks = new Block[Covering(count, largest)];
        for (int n = 0, start = 0; n < blocks.Length; start += blocks[n++].Count)
        {
            blocks[n] = new Block(start, Covering(count - start, blocks.Length - n));
        }

        return blocks;
    }

    /// <summary>From a block of tiles of some size to the indices in them, of which there are so many in all.</summary>
    public Block Expand(int size, int count) => new(Start * size, Math.Min(End * size, count) - Start * size);

    public int[] Indices() => [.. Enumerable.Range(Start, Count)];
}
