namespace ContractionCompiler.Propagators.Fields;

/// <summary>Sums over sites, gathered chunk by chunk and added up in a fixed order.</summary>
internal sealed class Tally<T>(SiteRange sites, int length = 1)
    where T : unmanaged, ILanes<T>
{
    private readonly ComplexLanes<T>[] partial = new ComplexLanes<T>[sites.Parts * length];

    public Span<ComplexLanes<T>> this[Chunk chunk] => partial.AsSpan(chunk.Part * length, length);

    /// <summary>Adds a† b.</summary>
    public void AddDot(Chunk chunk, Field<T> a, Field<T> b) => this[chunk][0] += a[chunk].Dot(b[chunk]);

    /// <summary>Gives one of the sums, and sets it back to zero.</summary>
    public ComplexLanes<T> Take(int index = 0)
    {
        ComplexLanes<T> total = default;
        for (var k = index; k < partial.Length; k += length)
        {
            total += partial[k];
            partial[k] = default;
        }

        return total;
    }
}
