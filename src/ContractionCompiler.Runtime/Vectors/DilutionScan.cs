using System.Buffers;
using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Finds the zeros of a diluted W from its data, since most files do not declare them.</summary>
internal static class DilutionScan
{
    public const int AllComponents = (1 << IVectorSource.Components) - 1;

    private const int LargestRead = 8192;

    public static int LiveComponents(IVectorSource source, int mode, int time)
    {
        var buffer = ArrayPool<Complex>.Shared.Rent(LargestRead * IVectorSource.Components);
        var live = 0;

        // A dense vector shows all its components at the first site, so the first read is of that alone.
        for (int site = 0, count = 1; site < source.Lattice.SliceSites && live != AllComponents; site += count)
        {
            count = site == 0 ? 1 : Math.Min(LargestRead, source.Lattice.SliceSites - site);
            var values = buffer.AsSpan(0, count * IVectorSource.Components);
            source.Read(VectorKind.W, mode, time, site, values);
            live |= LiveComponents(values);
        }

        ArrayPool<Complex>.Shared.Return(buffer);
        return live;
    }

    public static int LiveComponents(ReadOnlySpan<Complex> sites)
    {
        var live = 0;
        for (var k = 0; k < sites.Length; k++)
        {
            if (sites[k] != Complex.Zero)
            {
                live |= 1 << (k % IVectorSource.Components);
            }
        }

        return live;
    }
}
