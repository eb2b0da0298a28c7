using System.Numerics;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// A complex matrix in a back end's memory, row by row. It lacks the rows that are zero, and the columns that are
/// never read.
/// </summary>
internal abstract class Matrix(ModeSet rows, ModeSet columns)
{
    public const int ElementBytes = 16;

    public ModeSet Rows => rows;

    public ModeSet Columns => columns;

    public long Elements => (long)rows.Count * columns.Count;

    /// <summary>Overwrites consecutive elements of a matrix that is no block of another.</summary>
    public abstract void Write(long firstElement, ReadOnlySpan<Complex> values);

    /// <summary>Copies consecutive elements out of such a matrix.</summary>
    public abstract void Read(long firstElement, Span<Complex> values);

    /// <summary>Some consecutive rows and columns, in the same memory, and perhaps under other names.</summary>
    public abstract Matrix Block(int firstRow, ModeSet down, int firstColumn, ModeSet across);
}
