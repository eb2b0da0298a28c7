using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The SIMD back end. Work is cut up in ways that leave the order of every sum the same on any threads.
/// </summary>
internal sealed unsafe class CpuBackend : IBackend
{
    private readonly Job job;
    private readonly BufferPool pool = new();
    private readonly MatrixProduct product;
    private readonly PairTraces pairs;
    private readonly long workerBytes;
    private readonly Lazy<NativeBuffer> scratch;

    public CpuBackend(Job job)
    {
        this.job = job;
        var simd = SimdTarget.For(job.Options.VectorBits, Precision.Double);
        var modes = job.Propagators.Values.Select(live => live.Modes).DefaultIfEmpty().Max();
        product = new MatrixProduct(simd, modes);
        pairs = new PairTraces(simd, modes, job.TimeExtent);
        workerBytes = FieldBlocking.Aligned(Math.Max(product.ScratchBytes, pairs.ScratchBytes));
        scratch = new Lazy<NativeBuffer>(() => new NativeBuffer(AlgebraBytes));
    }

    public long MemoryBudget => job.HostBudget;

    public long AlgebraBytes => job.Options.Threads * workerBytes;

    public long BuildBytes(int rowsPerPass) => new CpuFieldBuilder(job, rowsPerPass).Bytes;

    public void BuildFields(IReadOnlyDictionary<string, IVectorSource> vectors, IFieldTarget target, int rowsPerPass) =>
        new CpuFieldBuilder(job, rowsPerPass).Build(vectors, target);

    public Matrix Allocate(RowSet rows, int columns) => new HostMatrix(rows, columns, pool);

    public void Clear(Matrix[] targets) => WorkQueue.Run(targets.Length, job.Options, (n, _) => NativeMemory.Clear(
        ((HostMatrix)targets[n]).Row(0),
        (nuint)((long)targets[n].Rows.Count * targets[n].Columns * Matrix.ElementBytes)));

    public void Add(Matrix[] targets, Complex coefficient, Matrix[] sources) =>
        WorkQueue.Run(targets.Length, job.Options, (n, _) =>
            Add((HostMatrix)targets[n], coefficient, (HostMatrix)sources[n]));

    public void AddProduct(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[] right)
    {
        // Narrow blocks pack the left factor more often, so they are used only to keep every thread busy.
        var columns = targets[0].Columns;
        var share = Block.Covering(columns, Block.Covering(2 * job.Options.Threads, targets.Length));
        var blocks = Block.Split(columns, Math.Clamp(share, 64, MatrixProduct.MostColumns));
        WorkQueue.Run(targets.Length * blocks.Length, job.Options, (task, worker) =>
        {
            var (n, block) = Math.DivRem(task, blocks.Length);
            var (target, a, b) = ((HostMatrix)targets[n], (HostMatrix)left[n], (HostMatrix)right[n]);
            product.Add(target, coefficient, a, b, blocks[block], Scratch(worker));
        });
    }

    public Complex[] Trace(Matrix[] a) => [.. a.Cast<HostMatrix>().Select(matrix => matrix.Rows.Modes.Index()
        .Aggregate(Complex.Zero, (sum, row) => sum + matrix.RowSpan(row.Index)[row.Item]))];

    public Complex[] Trace(Matrix[] a, Matrix[] b)
    {
        var traces = new Complex[a.Length];
        WorkQueue.Run(a.Length, job.Options, (n, _) => traces[n] = Trace((HostMatrix)a[n], (HostMatrix)b[n]));
        return traces;
    }

    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b)
    {
        HostMatrix[] left = [.. a.Cast<HostMatrix>()], right = [.. b.Cast<HostMatrix>()];
        ModeClass[] rows = [.. ModeClass.Of(a).SelectMany(modes => modes.Split(PairTraces.BlockModes))];
        ModeClass[] columns = [.. ModeClass.Of(b).SelectMany(modes => modes.Split(PairTraces.BlockModes))];
        var parts = new Complex[rows.Length][,];
        WorkQueue.Run(rows.Length, job.Options, (n, worker) =>
        {
            parts[n] = new Complex[a.Length, b.Length];
            Array.ForEach(columns, block => pairs.Add(parts[n], left, rows[n], right, block, Scratch(worker)));
        });

        var traces = new Complex[a.Length, b.Length];
        for (var n = 0; n < rows.Length; n++)
        {
            foreach (var entry in rows[n].Entries)
            {
                for (var other = 0; other < b.Length; other++)
                {
                    traces[entry, other] += parts[n][entry, other];
                }
            }
        }

        return traces;
    }

    public void Dispose()
    {
        pool.Dispose();
        if (scratch.IsValueCreated)
        {
            scratch.Value.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(HostMatrix target, Complex coefficient, HostMatrix source)
    {
        for (var row = 0; row < source.Rows.Count; row++)
        {
            var from = source.Row(row);
            var to = target.Row(target.Rows.RowOf(source.Rows.Modes[row]));
            for (var column = 0; column < source.Columns; column++)
            {
                to[column] += coefficient * from[column];
            }
        }
    }

    // In strips, so that the lines of b that are read down its columns stay in cache.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex Trace(HostMatrix a, HostMatrix b)
    {
        var sum = Complex.Zero;
        foreach (var strip in Block.Split(b.Rows.Count, 8))
        {
            for (var i = 0; i < a.Rows.Count; i++)
            {
                var row = a.Row(i);
                var column = b.Row(strip.Start) + a.Rows.Modes[i];
                for (var j = strip.Start; j < strip.End; j++, column += b.Columns)
                {
                    sum += row[b.Rows.Modes[j]] * *column;
                }
            }
        }

        return sum;
    }

    private nint Scratch(int worker) => scratch.Value.Address + (nint)(worker * workerBytes);
}
