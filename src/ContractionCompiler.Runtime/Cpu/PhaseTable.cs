using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>The cosines and sines of one axis, pinned, in the precision of its transform.</summary>
internal sealed class PhaseTable
{
    private readonly byte[] table;
    private readonly int stride;

    public PhaseTable(FieldKernel kernel, int extent, int scalarBytes, double origin = 0)
    {
        var phases = kernel.Phases(extent, origin);
        var bytes = scalarBytes == sizeof(double)
            ? MemoryMarshal.AsBytes(phases.AsSpan())
            : MemoryMarshal.AsBytes(Array.ConvertAll(phases, phase => (float)phase).AsSpan());
        table = GC.AllocateArray<byte>(bytes.Length, pinned: true);
        bytes.CopyTo(table);
        stride = table.Length / extent;
    }

    private unsafe nint Address => (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(table));

    /// <summary>A pass over some positions along the axis. The one from position 0 starts the sums afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourierPass Pass(
        Block positions, nint input, nint inputStride, nint output, int harmonicBytes, int rows) => new()
        {
            First = new AxisCursor
            {
                Value = input,
                ValueStride = inputStride,
                Phases = Address + positions.Start * stride,
                PhaseStride = stride,
                Left = positions.Count,
            },
            Output = output,
            HarmonicBytes = harmonicBytes,
            RowsLeft = rows,
            IsFirst = positions.Start == 0,
        };
}
