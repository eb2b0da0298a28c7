using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// Some planes of one slice of W† and V, laid out for the kernels. Each tile has a panel, indexed by spin, site,
/// colour, part of a complex number, and last the mode.
/// </summary>
/// <param name="Pass">The slice, and the tiles that are needed of it.</param>
/// <param name="Planes">The planes.</param>
/// <param name="Address">The buffer.</param>
internal sealed record PackedChunk(FieldPass Pass, Block Planes, nint Address)
{
    public FieldBlocking Blocking => Pass.Blocking;

    public int Time => Pass.Modes.Time;

    /// <summary>The distance between spins in a panel of W.</summary>
    public nint WSpinStride { get; } = SpinStride(Pass.Blocking, ITile.Rows);

    /// <summary>The distance between spins in a panel of V.</summary>
    public nint VSpinStride { get; } = SpinStride(Pass.Blocking, Pass.Blocking.Tile.Columns);

    public nint V(int tile) => Address + 4 * VSpinStride * (tile - Pass.ColumnTiles.Start);

    public nint W(int tile) => V(Pass.ColumnTiles.End) + 4 * WSpinStride * (tile - Pass.RowTiles.Start);

    private static nint SpinStride(FieldBlocking blocking, int width) =>
        (nint)blocking.PackedBytes(width, blocking.ChunkSites) / 4;
}
