using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Finds the zeros of a diluted W from its data, since most files do not declare them.</summary>
internal static class DilutionScan
{
    public const int AllComponents = (1 << IVectorSource.Components) - 1;

    private const int LargestRead = 2048;

    public static int LiveComponents(IVectorSource source, int mode, int time)
    {
        using var buffer = new Rented<Complex>(LargestRead * IVectorSource.Components);
        var live = 0;

        // A dense vector shows all its components at the first site, so the first read is of that alone.
        for (int site = 0, count = 1; site < source.Lattice.SliceSites && live != AllComponents; site += count)
        {
            count = site == 0 ? 1 : Math.Min(LargestRead, source.Lattice.SliceSites - site);
            var values = buffer.Span[..(count * IVectorSource.Components)];
            source.Read(VectorKind.W, mode, time, site, values);
            live |= LiveComponents(values);
        }

        return live;
    }

    public static int LiveComponents(ReadOnlySpan<Complex> sites)
    {
        Span<Vector128<ulong>> bits = stackalloc Vector128<ulong>[IVectorSource.Components];
        var values = MemoryMarshal.Cast<Complex, Vector128<ulong>>(sites);
        for (; !values.IsEmpty; values = values[bits.Length..])
        {
            for (var component = 0; component < bits.Length; component++)
            {
                bits[component] |= values[component];
            }
        }

        // The shift drops the sign, since γ5 turns a zero into -0.
        var live = 0;
        for (var component = 0; component < bits.Length; component++)
        {
            live |= bits[component] << 1 == Vector128<ulong>.Zero ? 0 : 1 << component;
        }

        return live;
    }
}
