using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The order in which one kernel takes the rows and columns of one slice. The modes with v = c γ5 w come first in
/// both, and so make a square block that is Hermitian but for the factors c.
/// </summary>
internal sealed class SliceModes
{
    private SliceModes(int time, ModeSet live, int[] rows, int columns, Complex?[] factorOfRow)
    {
        var hermitian = Array.FindAll(rows, row => factorOfRow[row] is not null);
        Time = time;
        Factors = Array.ConvertAll(hermitian, row => factorOfRow[row].GetValueOrDefault());
        StoredRows = [.. hermitian.Union(rows)];
        RowModes = Array.ConvertAll(StoredRows, row => live.Modes[row]);
        ColumnModes = [.. RowModes[..hermitian.Length].Union(Enumerable.Range(0, columns))];
    }

    public int Time { get; }

    /// <summary>The c of each mode of the Hermitian block.</summary>
    public Complex[] Factors { get; }

    /// <summary>Where each row is in a stored field.</summary>
    public int[] StoredRows { get; }

    public int[] RowModes { get; }

    public int[] ColumnModes { get; }

    public int RowTiles => Block.Covering(RowModes.Length, ITile.Rows);

    /// <summary>The number of row tiles that have no row outside the Hermitian block.</summary>
    public int HermitianTiles => Factors.Length == RowModes.Length ? RowTiles : Factors.Length / ITile.Rows;

    public static SliceModes Find(FieldJob job, FieldBlocking blocking, IVectorSource source, int time)
    {
        var (kernel, liveModes) = (blocking.Kernel, job.Propagators[blocking.Kernel.W]);
        var live = liveModes.Rows(time);
        var factors = new Complex?[live.Count];
        if (kernel.W == kernel.V)
        {
            WorkQueue.Run(live.Count, job.Options, (row, _) =>
                factors[row] = Gamma5Scan.Factor(source, live.Modes[row], time, job.Options.Precision));
        }

        // Rows are stored by colour, which a whole tile can skip. A strip skips only spins.
        var rows = Enumerable.Range(0, live.Count)
            .OrderByDescending(row => blocking.Tile.InStrips ? liveModes.Components(live.Modes[row], time) : 0);
        return new SliceModes(time, live, [.. rows], blocking.Columns, factors);
    }

    public Block TileRows(int tile) => new Block(tile, 1).Expand(ITile.Rows, RowModes.Length);
}
