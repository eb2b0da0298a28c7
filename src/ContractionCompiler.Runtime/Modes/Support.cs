namespace ContractionCompiler.Runtime.Modes;

/// <summary>The modes on which an index is not zero, slice by slice.</summary>
internal sealed class Support(ModeSet[] slices)
{
    public ModeSpace Space => slices[0].Space;

    public int TimeExtent => slices.Length;

    /// <summary>The mean number of modes on a slice.</summary>
    public double Mean { get; } = slices.Average(set => set.Count);

    public int Most { get; } = slices.Max(set => set.Count);

    /// <summary>The modes on a slice, counted modulo T.</summary>
    public ModeSet this[int time] => slices[(time % slices.Length + slices.Length) % slices.Length];

    /// <summary>The modes that are in any of some supports, each taken some slices later.</summary>
    public static Support Union(IReadOnlyList<(Support Support, int Shift)> parts)
    {
        var first = parts[0].Support;
        return new([.. Enumerable.Range(0, first.TimeExtent).Select(time =>
            first.Space.Union([.. parts.Select(part => part.Support[time + part.Shift]).Distinct()]))]);
    }
}
