using System.Numerics;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Supply;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>
/// Stands in for the CPU, doing no arithmetic, and counts the bytes and the work that it is asked for.
/// </summary>
internal sealed class MeteredBackend(IBackend real) : IBackend, IAlgebra
{
    private long liveBytes;

    public long PeakBytes { get; private set; }

    /// <summary>The complex multiplications in matrix products.</summary>
    public long InProducts { get; private set; }

    /// <summary>The complex multiplications in traces of two matrices.</summary>
    public long InTraces { get; private set; }

    public bool IsHost => real.IsHost;

    public long MemoryBudget => real.MemoryBudget;

    public long AlgebraBytes => real.AlgebraBytes;

    public IAlgebra Algebra => this;

    public double StepCost => real.Algebra.StepCost;

    /// <summary>Goes through the diagrams of a job.</summary>
    public static MeteredBackend Run(Job job)
    {
        using var backend = new MeteredBackend(new CpuBackend(job));
        var build = new Suppliers(job).MemoryOn(backend);
        var plan = MemoryPlan.For(job, backend, build);
        using (var store = new LeafStore(job, backend, plan))
        {
            backend.Use(build.Bytes(plan.RowsPerPass));
            foreach (var data in job.Plan.Data.Except(plan.Resident))
            {
                foreach (var key in data.Keys)
                {
                    store.Write(data, key, 0, new Complex[data.BytesOf(key) / Matrix.ElementBytes]);
                }
            }

            TileRunner.RunAll(job, plan, store, _ => { });
        }

        return backend.liveBytes == 0 ? backend : throw new InvalidOperationException("Some matrix was never freed.");
    }

    public long BuildBytes(FieldJob fields, int rowsPerPass) => real.BuildBytes(fields, rowsPerPass);

    public void BuildFields(
        FieldJob fields, IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass) =>
        throw new NotSupportedException();

    public Batch Allocate(IReadOnlyList<ModeSet> rows, IReadOnlyList<ModeSet> columns)
    {
        Matrix[] matrices = [.. rows.Zip(columns, (down, across) => new Hollow(down, across))];
        var bytes = matrices.Sum(matrix => matrix.Elements) * Matrix.ElementBytes;
        liveBytes += bytes;
        return new(matrices, () => liveBytes -= bytes);
    }

    public void Clear(Matrix[] targets) => Use(AlgebraBytes);

    public void Evaluate(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[]? right, bool overwrites)
    {
        Use(AlgebraBytes);
        InProducts += right?.Select((b, n) => (long)left[n].Rows.Count * b.Rows.Count * targets[n].Columns.Count).Sum()
            ?? 0;
    }

    public Complex[] Trace(Matrix[] a) => new Complex[a.Length];

    public Complex[] Trace(Matrix[] a, Matrix[] b)
    {
        Use(AlgebraBytes);
        InTraces += a.Zip(b, (x, y) => (long)x.Rows.Count * y.Rows.Count).Sum();
        return new Complex[a.Length];
    }

    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b)
    {
        Use(AlgebraBytes);
        InTraces += (long)a.Sum(x => x.Rows.Count) * b.Sum(y => y.Rows.Count);
        return new Complex[a.Length, b.Length];
    }

    public void Dispose() => real.Dispose();

    private void Use(long bytes) => PeakBytes = Math.Max(PeakBytes, liveBytes + bytes);

    private sealed class Hollow(ModeSet rows, ModeSet columns) : Matrix(rows, columns)
    {
        public override void Write(long firstElement, ReadOnlySpan<Complex> values)
        {
        }

        public override void Read(long firstElement, Span<Complex> values) => values.Clear();

        public override Matrix Block(int firstRow, ModeSet down, int firstColumn, ModeSet across) =>
            new Hollow(down, across);
    }
}
