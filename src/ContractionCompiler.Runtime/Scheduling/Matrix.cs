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

    /// <summary>Overwrites whole rows.</summary>
    public abstract void Write(int firstRow, ReadOnlySpan<Complex> values);

    /// <summary>Copies whole rows out.</summary>
    public abstract void Read(int firstRow, Span<Complex> values);

    /// <summary>Some consecutive rows, in the same memory.</summary>
    public abstract Matrix Part(int firstRow, ModeSet part);
}
