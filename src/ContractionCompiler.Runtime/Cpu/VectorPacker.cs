using System.Numerics;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Reads the vectors of one tile, changes their spin basis and lays them out as a panel.</summary>
internal static unsafe class VectorPacker
{
    private const int SiteDoubles = 2 * IVectorSource.Components;

    public static long ScratchBytes(FieldBlocking blocking) =>
        (long)Math.Max(ITile.Rows, blocking.Simd.Columns) * ModeStride(blocking) * sizeof(double);

    public static void PackW(PackedChunk chunk, int tile, IVectorSource source, RowSet live, nint scratch)
    {
        var rows = chunk.TileRows(tile);
        Pack(chunk, source, VectorKind.W, live.Modes[rows.Start..rows.End], ITile.Rows, chunk.W(tile), scratch);
    }

    public static void PackV(PackedChunk chunk, int tile, IVectorSource source, nint scratch)
    {
        var width = chunk.Blocking.Simd.Columns;
        var modes = new Block(tile * width, Math.Min(width, source.Modes - tile * width));
        Pack(chunk, source, VectorKind.V, modes.Indices(), width, chunk.V(tile), scratch);
    }

    // An odd number of cache lines, so that the modes of a tile fall in different cache sets.
    private static int ModeStride(FieldBlocking blocking) =>
        SiteDoubles * (blocking.LinesPerRead * blocking.Lattice.X | 1);

    private static void Pack(
        PackedChunk chunk, IVectorSource source, VectorKind kind, int[] modes, int width, nint panel, nint scratch)
    {
        var blocking = chunk.Blocking;
        var stride = ModeStride(blocking);
        var raw = (double*)scratch;
        new Span<double>(raw + modes.Length * stride, (width - modes.Length) * stride).Clear();
        var (x, y) = (blocking.Lattice.X, blocking.Lattice.Y);
        var layout = new PanelLayout(width, blocking, Conjugate: kind == VectorKind.W);
        foreach (var lines in Block.Split(chunk.Planes.Count * y, blocking.LinesPerRead))
        {
            for (var lane = 0; lane < modes.Length; lane++)
            {
                var values = new Span<Complex>(raw + lane * stride, lines.Count * x * IVectorSource.Components);
                source.Read(kind, modes[lane], chunk.Time, (chunk.Planes.Start * y + lines.Start) * x, values);
                blocking.Kernel.ChangeBasis(new Span<Spinor>(raw + lane * stride, lines.Count * x));
            }

            if (blocking.Simd.ScalarBytes == sizeof(double))
            {
                layout.Fill((double*)panel, lines, raw, stride);
            }
            else
            {
                layout.Fill((float*)panel, lines, raw, stride);
            }
        }
    }
}
