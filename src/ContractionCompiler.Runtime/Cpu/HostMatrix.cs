using System.Numerics;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A matrix in the host's memory.</summary>
internal sealed unsafe class HostMatrix(ModeSet rows, ModeSet columns, Complex* start) : Matrix(rows, columns)
{
    /// <summary>The numbers from one row to the next.</summary>
    public int Stride { get; } = columns.Count;

    public Complex* Row(int row) => start + (nint)row * Stride;

    public override void Write(int firstRow, ReadOnlySpan<Complex> values) =>
        values.CopyTo(new Span<Complex>(Row(firstRow), values.Length));

    public override void Read(int firstRow, Span<Complex> values) =>
        new ReadOnlySpan<Complex>(Row(firstRow), values.Length).CopyTo(values);

    public override Matrix Part(int firstRow, ModeSet part) =>
        part == Rows ? this : new HostMatrix(part, Columns, Row(firstRow));
}
