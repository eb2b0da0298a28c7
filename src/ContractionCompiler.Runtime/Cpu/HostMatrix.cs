using System.Numerics;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>A matrix in the host's memory.</summary>
internal sealed unsafe class HostMatrix(ModeSet rows, ModeSet columns, Complex* start, int stride)
    : Matrix(rows, columns)
{
    /// <summary>The numbers from one row to the next.</summary>
    public int Stride => stride;

    public Complex* Row(int row) => start + (nint)row * stride;

    public override void Write(long firstElement, ReadOnlySpan<Complex> values) =>
        values.CopyTo(new Span<Complex>(start + firstElement, values.Length));

    public override void Read(long firstElement, Span<Complex> values) =>
        new ReadOnlySpan<Complex>(start + firstElement, values.Length).CopyTo(values);

    public override Matrix Block(int firstRow, ModeSet down, int firstColumn, ModeSet across) =>
        new HostMatrix(down, across, Row(firstRow) + firstColumn, stride);
}
