using System.Numerics;

namespace ContractionCompiler.Runtime.Smearing;

/// <summary>The spatial links of a gauge field, which any number of threads may read slice by slice.</summary>
public interface ISpatialLinks
{
    /// <summary>The complex numbers at a site: U_x, U_y and U_z, each row by row.</summary>
    const int Components = 27;

    /// <summary>What to call the gauge field in a message: usually a path.</summary>
    string Name { get; }

    /// <summary>The lattice that it lives on.</summary>
    Lattice Lattice { get; }

    /// <summary>
    /// Fills <paramref name="destination"/> with the links of one time slice. U_k(x) joins x to x + k.
    /// </summary>
    void Read(int time, Span<Complex> destination);
}
