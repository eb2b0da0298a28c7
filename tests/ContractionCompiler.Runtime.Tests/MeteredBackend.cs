using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>
/// Stands in for a back end, doing no arithmetic, and counts the bytes that the scheduler takes of it.
/// </summary>
internal sealed class MeteredBackend(IBackend real) : IBackend
{
    public long LiveBytes { get; private set; }

    public long PeakBytes { get; private set; }

    public long MemoryBudget => real.MemoryBudget;

    public long AlgebraBytes => real.AlgebraBytes;

    public long BuildBytes(int rowsPerPass) => real.BuildBytes(rowsPerPass);

    public void BuildFields(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass)
    {
        Use(BuildBytes(rowsPerPass));
        real.BuildFields(vectors, target, rowsPerPass);
    }

    public Matrix Allocate(RowSet rows, int columns)
    {
        var bytes = (long)rows.Count * columns * Matrix.ElementBytes;
        LiveBytes += bytes;
        return new Hollow(rows, columns, () => LiveBytes -= bytes);
    }

    public void Clear(Matrix[] targets) => Use(AlgebraBytes);

    public void Add(Matrix[] targets, Complex coefficient, Matrix[] sources) => Use(AlgebraBytes);

    public void AddProduct(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[] right) => Use(AlgebraBytes);

    public Complex[] Trace(Matrix[] a) => Trace(a, a);

    public Complex[] Trace(Matrix[] a, Matrix[] b)
    {
        Use(AlgebraBytes);
        return new Complex[a.Length];
    }

    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b)
    {
        Use(AlgebraBytes);
        return new Complex[a.Length, b.Length];
    }

    public void Dispose() => real.Dispose();

    private void Use(long bytes) => PeakBytes = Math.Max(PeakBytes, LiveBytes + bytes);

    private sealed class Hollow(RowSet rows, int columns, Action free) : Matrix(rows, columns)
    {
        public override void Write(int firstRow, ReadOnlySpan<Complex> values)
        {
        }

        public override void Read(int firstRow, Span<Complex> values) => values.Clear();

        public override void Dispose() => free();
    }
}
