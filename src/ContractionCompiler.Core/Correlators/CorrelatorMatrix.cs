using System.Numerics;

namespace ContractionCompiler.Correlators;

/// <summary>C_ab(t) = (1/T) Σ_t0 ⟨sink_a(t0 + t) source_b(t0)†⟩ on one configuration.</summary>
public sealed class CorrelatorMatrix(
    string name, IReadOnlyList<string> sinks, IReadOnlyList<string> sources, int timeExtent)
{
    private readonly Complex[,,] values = new Complex[sinks.Count, sources.Count, timeExtent];

    // Most matrices have no flag, and an ensemble holds thousands of them.
    private Flags[,,]? flags;

    /// <summary>A square matrix, with the same operators at both ends.</summary>
    public CorrelatorMatrix(string name, IReadOnlyList<string> operators, int timeExtent)
        : this(name, operators, operators, timeExtent)
    {
    }

    [Flags]
    private enum Flags : byte
    {
        Biased = 1,
        Missing = 2,
    }

    /// <summary>The spec's name for the matrix.</summary>
    public string Name => name;

    /// <summary>The names of the rows.</summary>
    public IReadOnlyList<string> Sinks => sinks;

    /// <summary>The names of the columns. A name that is also a row's is the same operator.</summary>
    public IReadOnlyList<string> Sources => sources;

    /// <summary>The names of the rows, which in a square matrix are also those of the columns.</summary>
    public IReadOnlyList<string> Operators => sinks;

    /// <summary>The number of time separations that it has room for, from t = 0.</summary>
    public int TimeExtent => timeExtent;

    /// <summary>The lattice's T, where it is known. Folded or cut data have fewer slices than that.</summary>
    public int? Period { get; init; }

    /// <summary>Whether the data came without imaginary parts, which then read as zero.</summary>
    public bool IsRealOnly { get; init; }

    /// <summary>One element at one time separation.</summary>
    public ref Complex this[int sink, int source, int t] => ref values[sink, source, t];

    /// <summary>The place of every value, with t fastest.</summary>
    public IEnumerable<(int Sink, int Source, int T)> Entries() => Entries(sinks.Count, sources.Count, timeExtent);

    /// <summary>The place of every value of a square matrix of the given size, with t fastest.</summary>
    public static IEnumerable<(int Sink, int Source, int T)> Entries(int operators, int timeExtent) =>
        Entries(operators, operators, timeExtent);

    /// <summary>Whether the value is a biased estimate, because two quark lines share a noise vector.</summary>
    public bool IsBiased(int sink, int source, int t) => Has(sink, source, t, Flags.Biased);

    /// <summary>Keeps a value out of fits.</summary>
    public void MarkBiased(int sink, int source, int t) => Mark(sink, source, t, Flags.Biased);

    /// <summary>Whether the data lack the value, which then reads as zero.</summary>
    public bool IsMissing(int sink, int source, int t) => Has(sink, source, t, Flags.Missing);

    /// <summary>Says that the data lack a value.</summary>
    public void MarkMissing(int sink, int source, int t) => Mark(sink, source, t, Flags.Missing);

    private static IEnumerable<(int Sink, int Source, int T)> Entries(int sinks, int sources, int timeExtent) =>
        from sink in Enumerable.Range(0, sinks)
        from source in Enumerable.Range(0, sources)
        from t in Enumerable.Range(0, timeExtent)
        select (sink, source, t);

    private bool Has(int sink, int source, int t, Flags flag) =>
        flags is not null && flags[sink, source, t].HasFlag(flag);

    private void Mark(int sink, int source, int t, Flags flag) =>
        LazyInitializer.EnsureInitialized(ref flags, () => new Flags[sinks.Count, sources.Count, timeExtent])
            [sink, source, t] |= flag;
}
