using System.Numerics;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Meson fields that were built earlier, normalised as <see cref="MesonField"/> says.</summary>
public interface IMesonFieldSource
{
    /// <summary>The number of time slices.</summary>
    int TimeExtent { get; }

    /// <summary>The number of modes of a propagator.</summary>
    int Modes(string propagator);

    /// <summary>How many of a propagator's first modes are exact; null if the source does not say.</summary>
    int? LowModes(string propagator) => null;

    /// <summary>
    /// How many noise vectors its other modes are, one after another; null if the source does not say.
    /// </summary>
    int? Hits(string propagator) => null;

    /// <summary>Fills <paramref name="destination"/> with M_ij on one slice, row by row.</summary>
    void Read(MesonField field, int time, Span<Complex> destination);
}
