using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

internal enum End
{
    Sink,
    Source,
}

/// <summary>A bilinear in a quark loop, where its quarks' propagators matter but not their flavours.</summary>
internal readonly record struct LoopVertex(End End, Bilinear Bilinear) : IComparable<LoopVertex>
{
    public int CompareTo(LoopVertex other) => End != other.End ? End - other.End : Bilinear.CompareTo(other.Bilinear);
}

/// <summary>A diagram multiplied out: a product of traces, in the one form that all equal products share.</summary>
internal readonly record struct Traces(Sequence<Sequence<LoopVertex>> Loops) : IComparable<Traces>
{
    public static Traces Of(IEnumerable<IReadOnlyList<LoopVertex>> loops) =>
        new(Sequence<Sequence<LoopVertex>>.Sorted([.. loops.Select(loop => Cycles.Canonical(loop))]));

    public int CompareTo(Traces other) => Loops.CompareTo(other.Loops);
}
