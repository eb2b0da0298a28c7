namespace ContractionCompiler.Runtime.Gpu;

/// <summary>The bytes of each buffer that building fields takes.</summary>
/// <param name="Host">A chunk of V and W, as read.</param>
/// <param name="Vectors">One of the two, on the device.</param>
/// <param name="W">The panel of W.</param>
/// <param name="V">The panel of V.</param>
/// <param name="Sheets">The harmonics of each sheet of a chunk.</param>
/// <param name="Totals">The harmonics of the slice.</param>
/// <param name="Field">One field, on its way to the host.</param>
internal sealed record FieldBytes(long Host, long Vectors, long W, long V, long Sheets, long Totals, long Field)
{
    public long OfChunk => Host + Vectors + W + V + Sheets;

    public long All => OfChunk + Totals + Field;

    /// <summary>Buffers that serve both.</summary>
    public static FieldBytes Max(FieldBytes a, FieldBytes b) => new(
        Math.Max(a.Host, b.Host),
        Math.Max(a.Vectors, b.Vectors),
        Math.Max(a.W, b.W),
        Math.Max(a.V, b.V),
        Math.Max(a.Sheets, b.Sheets),
        Math.Max(a.Totals, b.Totals),
        Math.Max(a.Field, b.Field));
}
