using System.Numerics;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A matrix in the host's memory.</summary>
internal sealed unsafe class HostMatrix(RowSet rows, int columns, BufferPool pool) : Matrix(rows, columns)
{
    private readonly NativeBuffer buffer = pool.Take((long)rows.Count * columns * ElementBytes);

    public Complex* Row(int row) => (Complex*)buffer.Address + (nint)row * Columns;

    public Span<Complex> RowSpan(int row) => new(Row(row), Columns);

    public override void Write(int firstRow, ReadOnlySpan<Complex> values) =>
        values.CopyTo(new Span<Complex>(Row(firstRow), values.Length));

    public override void Read(int firstRow, Span<Complex> values) =>
        new ReadOnlySpan<Complex>(Row(firstRow), values.Length).CopyTo(values);

    public override void Dispose() => pool.Return(buffer);
}
