using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Which factor of the propagator S = Σi vi wi†.</summary>
public enum VectorKind
{
    /// <summary>The solutions, or low modes over their eigenvalues.</summary>
    V,

    /// <summary>The sources, or low modes, times γ5.</summary>
    W,
}

/// <summary>All-to-all vectors that are read piecewise, from any number of threads at once.</summary>
public interface IVectorSource : IDisposable
{
    /// <summary>The complex numbers at a site, numbered 3 spin + colour.</summary>
    const int Components = 12;

    /// <summary>What to call these vectors in a message: usually a path.</summary>
    string Name { get; }

    /// <summary>The lattice that the vectors live on.</summary>
    Lattice Lattice { get; }

    /// <summary>The number of (v, w) pairs.</summary>
    int Modes { get; }

    /// <summary>How many of the first modes are exact, the rest being noise; null if the source does not say.</summary>
    int? LowModes => null;

    /// <summary>
    /// The number of independent noise vectors, whose modes follow the low ones in equal runs; null if the source does
    /// not say.
    /// </summary>
    int? Hits => null;

    /// <summary>Fills <paramref name="destination"/> with consecutive sites of one time slice of one vector.</summary>
    void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination);

    /// <summary>Bit c is set unless component c of that W is zero on the whole slice.</summary>
    int LiveComponents(int mode, int time) => DilutionScan.LiveComponents(this, mode, time);
}
