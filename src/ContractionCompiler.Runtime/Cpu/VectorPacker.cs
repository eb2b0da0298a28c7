using System.Numerics;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>Reads the vectors of one tile, changes their spin basis and lays them out as a panel.</summary>
internal static unsafe class VectorPacker
{
    public static long ScratchBytes(FieldBlocking blocking) =>
        (long)Math.Max(ITile.Rows, blocking.Tile.Columns) * ModeStride(blocking) * sizeof(Complex);

    public static void PackW(PackedChunk chunk, int tile, IVectorSource source, nint scratch)
    {
        var modes = chunk.Pass.Modes.RowModes.AsSpan(tile * ITile.Rows);
        Pack(chunk, source, VectorKind.W, modes, ITile.Rows, chunk.W(tile), scratch);
    }

    public static void PackV(PackedChunk chunk, int tile, IVectorSource source, nint scratch)
    {
        var width = chunk.Blocking.Tile.Columns;
        var modes = chunk.Pass.Modes.ColumnModes.AsSpan(tile * width);
        Pack(chunk, source, VectorKind.V, modes, width, chunk.V(tile), scratch);
    }

    // An odd number of cache lines, so that the modes of a tile fall in different cache sets.
    private static int ModeStride(FieldBlocking blocking) =>
        IVectorSource.Components * (blocking.LinesPerRead * blocking.Lattice.X | 1);

    // Takes the first modes, as many as the panel is wide, and fills up with zeros.
    private static void Pack(
        PackedChunk chunk, IVectorSource source, VectorKind kind, Span<int> modes, int width, nint panel, nint scratch)
    {
        modes = modes[..Math.Min(width, modes.Length)];
        var blocking = chunk.Blocking;
        var stride = ModeStride(blocking);
        var raw = (Complex*)scratch;
        new Span<Complex>(raw + modes.Length * stride, (width - modes.Length) * stride).Clear();
        var (x, y) = (blocking.Lattice.X, blocking.Lattice.Y);
        var layout = new PanelLayout(width, blocking, kind);
        foreach (var lines in Block.Split(chunk.Planes.Count * y, blocking.LinesPerRead))
        {
            for (var lane = 0; lane < modes.Length; lane++)
            {
                var values = new Span<Complex>(raw + lane * stride, lines.Count * x * IVectorSource.Components);
                source.Read(kind, modes[lane], chunk.Time, (chunk.Planes.Start * y + lines.Start) * x, values);
                blocking.Kernel.ChangeBasis(new Span<Spinor>(raw + lane * stride, lines.Count * x));
            }

            if (blocking.Tile.ScalarBytes == sizeof(double))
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
