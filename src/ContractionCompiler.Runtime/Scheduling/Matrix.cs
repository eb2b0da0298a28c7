using System.Numerics;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>A complex matrix in a back end's memory, stored row by row without its zero rows.</summary>
internal abstract class Matrix(RowSet rows, int columns) : IDisposable
{
    public const int ElementBytes = 16;

    public RowSet Rows => rows;

    public int Columns => columns;

    /// <summary>Overwrites whole rows.</summary>
    public abstract void Write(int firstRow, ReadOnlySpan<Complex> values);

    /// <summary>Copies whole rows out.</summary>
    public abstract void Read(int firstRow, Span<Complex> values);

    public abstract void Dispose();
}
