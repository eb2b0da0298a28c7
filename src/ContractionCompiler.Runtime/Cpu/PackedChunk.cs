using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Some planes of one slice of W† and V, laid out for the kernels. Each tile has a panel, indexed by spin, site,
/// colour, real or imaginary part, and last the mode.
/// </summary>
/// <param name="Blocking">The kernel and its block sizes.</param>
/// <param name="Time">The slice.</param>
/// <param name="Rows">The part of the slice's live rows that this pass builds.</param>
/// <param name="Planes">The planes.</param>
/// <param name="Address">The buffer.</param>
internal sealed record PackedChunk(FieldBlocking Blocking, int Time, Block Rows, Block Planes, nint Address)
{
    public int RowTiles { get; } = Block.Covering(Rows.Count, ITile.Rows);

    /// <summary>The distance between spins in a panel of W.</summary>
    public nint WSpinStride { get; } = (nint)Blocking.PackedBytes(ITile.Rows, Blocking.ChunkSites) / 4;

    /// <summary>The distance between spins in a panel of V.</summary>
    public nint VSpinStride { get; } = (nint)Blocking.PackedBytes(Blocking.Simd.Columns, Blocking.ChunkSites) / 4;

    public nint V(int tile) => Address + 4 * VSpinStride * tile;

    public nint W(int tile) => V(Blocking.ColumnTiles) + 4 * WSpinStride * tile;

    /// <summary>The rows of one tile, among the slice's live rows.</summary>
    public Block TileRows(int tile) =>
        new(Rows.Start + tile * ITile.Rows, Math.Min(ITile.Rows, Rows.Count - tile * ITile.Rows));
}
