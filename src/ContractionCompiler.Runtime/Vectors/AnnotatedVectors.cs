using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Vectors whose low modes and hits the user has given. The V of the noise are divided by the hits.</summary>
internal sealed class AnnotatedVectors(IVectorSource source, int lowModes, int? hits) : IVectorSource
{
    public string Name => source.Name;

    public Lattice Lattice => source.Lattice;

    public int Modes => source.Modes;

    public int? LowModes => lowModes;

    public int? Hits => hits;

    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        source.Read(kind, mode, time, firstSite, destination);
        if (kind == VectorKind.V && mode >= lowModes && hits > 1)
        {
            var parts = MemoryMarshal.Cast<Complex, double>(destination);
            TensorPrimitives.Multiply(parts, 1.0 / hits.Value, parts);
        }
    }

    public int LiveComponents(int mode, int time) => source.LiveComponents(mode, time);

    public void Dispose() => source.Dispose();
}
