namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>A chain at the sink's or the source's time, plus a shift.</summary>
public sealed class LoopFactor
{
    internal LoopFactor(Chain chain, bool atSink, int shift) => (Chain, AtSink, Shift) = (chain, atSink, shift);

    internal Chain Chain { get; }

    internal bool AtSink { get; }

    internal int Shift { get; }
}

/// <summary>The trace of a product of chains, for every sink time and source time.</summary>
public sealed class QuarkLoop
{
    internal QuarkLoop(LoopFactor[] factors) => Factors = factors;

    /// <summary>One or two factors at the sink, or an even number that alternate, from the sink.</summary>
    internal IReadOnlyList<LoopFactor> Factors { get; }

    internal bool JoinsEnds => !Factors[^1].AtSink;

    internal bool IsCrossed => Factors.Count > 2;

    /// <summary>The factors of a crossed loop, two by two.</summary>
    internal IEnumerable<Link> Links =>
        Factors.Chunk(2).Select(pair => new Link(pair[0].Chain, pair[0].Shift, pair[1].Chain, pair[1].Shift));

    /// <summary>This loop with each end moved some slices later.</summary>
    public ShiftedLoop At(int sink, int source) => new(this, sink, source, IsMirrored: false);

    /// <summary>This loop with its sink and source exchanged, and then each moved some slices later.</summary>
    public ShiftedLoop MirroredAt(int sink, int source) => new(this, sink, source, IsMirrored: true);
}

/// <summary>A loop with each end moved some slices later.</summary>
public sealed record ShiftedLoop(QuarkLoop Loop, int SinkShift, int SourceShift, bool IsMirrored);

/// <summary>The product of a chain at the sink and one at the source.</summary>
internal readonly record struct Link(Chain Sink, int SinkShift, Chain Source, int SourceShift);
