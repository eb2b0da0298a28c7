using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Wick;

/// <summary>A bilinear in a quark loop, where its quarks' propagators matter but not their flavours.</summary>
internal readonly record struct Corner(End End, Bilinear Bilinear) : IComparable<Corner>
{
    public static Corner Of(End end, Bilinear bilinear) =>
        new(end, bilinear with { Antiquark = bilinear.Antiquark.Line(), Quark = bilinear.Quark.Line() });

    public Vertex ToVertex()
    {
        var (antiquark, gamma, quark, momentum, shift) = Bilinear;
        return new(End, shift, new(antiquark.Propagator, gamma, quark.Propagator, momentum));
    }

    public int CompareTo(Corner other) => End != other.End ? End - other.End : Bilinear.CompareTo(other.Bilinear);
}

/// <summary>A product of traces, in the one form that all equal products share.</summary>
internal readonly record struct Traces(Sequence<Sequence<Corner>> Loops) : IComparable<Traces>
{
    /// <summary>A trace is cyclic, so it is turned to start wherever it reads least.</summary>
    public static Sequence<Corner> Loop(ReadOnlySpan<Corner> corners)
    {
        var best = 0;
        for (var start = 1; start < corners.Length; start++)
        {
            var order = 0;
            for (var k = 0; order == 0 && k < corners.Length; k++)
            {
                order = corners[(start + k) % corners.Length].CompareTo(corners[(best + k) % corners.Length]);
            }

            best = order < 0 ? start : best;
        }

        return new([.. corners[best..], .. corners[..best]]);
    }

    public static Traces Of(Sequence<Corner>[] loops) => new(Sequence<Sequence<Corner>>.Sorted(loops));

    public (int Sign, Traces Image) Rotate(Rotation rotation)
    {
        var (sign, loops) = (1, new Sequence<Corner>[Loops.Count]);
        for (var n = 0; n < loops.Length; n++)
        {
            var corners = new Corner[Loops[n].Count];
            for (var k = 0; k < corners.Length; k++)
            {
                var (factor, image) = Loops[n][k].Bilinear.Rotate(rotation);
                (sign, corners[k]) = (sign * factor, Loops[n][k] with { Bilinear = image });
            }

            loops[n] = Loop(corners);
        }

        return (sign, Of(loops));
    }

    public int CompareTo(Traces other) => Loops.CompareTo(other.Loops);
}
