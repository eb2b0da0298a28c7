using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>The three colours of one spin component.</summary>
internal struct ColourVector<T>
    where T : unmanaged, ILanes<T>
{
    public ComplexLanes<T> Red;
    public ComplexLanes<T> Green;
    public ComplexLanes<T> Blue;
}

/// <summary>A quark field at one site, indexed by spin.</summary>
[InlineArray(4)]
internal struct Spinor<T>
    where T : unmanaged, ILanes<T>
{
    private ColourVector<T> first;
}

internal static class Spinor
{
    /// <summary>Components are numbered 3 spin + colour.</summary>
    public const int Components = 12;

    /// <summary>γ5 is +1 on this many components, and -1 on the rest.</summary>
    public const int Chiral = 6;

    public static Span<ComplexLanes<T>> AsSpan<T>(ref this Spinor<T> spinor)
        where T : unmanaged, ILanes<T> =>
        MemoryMarshal.CreateSpan(ref spinor[0].Red, Components);
}
