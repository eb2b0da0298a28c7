using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Cpu;

/// <summary>
/// The diagrams' arithmetic on some threads, cut up in ways that leave the order of every sum the same.
/// </summary>
/// <param name="product">The matrix product.</param>
/// <param name="pairs">The traces of all pairs.</param>
/// <param name="pool">Where the matrices' memory comes from.</param>
/// <param name="scratch">The memory that each of its threads has to itself.</param>
/// <param name="options">Its number of threads, and the token that stops them.</param>
internal sealed unsafe class CpuAlgebra(
    MatrixProduct product, PairTraces pairs, BufferPool pool, Func<int, nint> scratch, ContractionOptions options)
    : IAlgebra
{
    // Waking another thread takes as long as about so many complex products.
    private const long WorthSharing = 100_000;

    // The columns of one task.
    private const int MostColumns = 576;

    public double StepCost => options.Threads == 1 ? 5e4 : 5e5;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Batch Allocate(IReadOnlyList<ModeSet> rows, IReadOnlyList<ModeSet> columns)
    {
        var (matrices, elements) = (new Matrix[rows.Count], 0L);
        for (var n = 0; n < matrices.Length; n++)
        {
            elements += (long)rows[n].Count * columns[n].Count;
        }

        var buffer = pool.Take(elements * Matrix.ElementBytes);
        var next = (Complex*)buffer.Address;
        for (var n = 0; n < matrices.Length; next += matrices[n++].Elements)
        {
            matrices[n] = new HostMatrix(rows[n], columns[n], next, columns[n].Count);
        }

        return new(matrices, () => pool.Return(buffer));
    }

    public void Clear(Matrix[] targets) => Share(targets.Length, targets[0].Elements, (n, _) =>
        NativeMemory.Clear(((HostMatrix)targets[n]).Row(0), (nuint)(targets[n].Elements * Matrix.ElementBytes)));

    public void Evaluate(Matrix[] targets, Complex coefficient, Matrix[] left, Matrix[]? right, bool overwrites)
    {
        if (right is null)
        {
            Share(targets.Length, 4 * targets[0].Elements, (n, _) =>
                Elementwise.Scale((HostMatrix)targets[n], coefficient, (HostMatrix)left[n], overwrites));
            return;
        }

        // Narrow blocks read the left factor more often, so they are used only to keep every thread busy.
        var most = targets.Max(target => target.Columns.Count);
        var wanted = options.Threads == 1 || targets.Length >= 4 * options.Threads ? 1 : options.Threads;
        var width = Math.Min(MostColumns, 24 * Block.Covering(Math.Max(1, most), 24 * wanted));
        var blocks = Block.Covering(most, width);
        var productsEach = (long)left[0].Rows.Count * right[0].Rows.Count * Math.Min(most, width);
        Share(targets.Length * blocks, productsEach, (task, worker) =>
        {
            var (n, block) = Math.DivRem(task, blocks);
            var columns = new Block(block * width, Math.Min(width, targets[n].Columns.Count - block * width));
            if (columns.Count > 0)
            {
                var (target, a, b) = ((HostMatrix)targets[n], (HostMatrix)left[n], (HostMatrix)right[n]);
                product.Evaluate(target, coefficient, a, b, overwrites, columns, scratch(worker));
            }
        });
    }

    public Complex[] Trace(Matrix[] a) => Array.ConvertAll(a, matrix => Elementwise.Trace((HostMatrix)matrix));

    public Complex[] Trace(Matrix[] a, Matrix[] b)
    {
        var traces = new Complex[a.Length];
        Share(a.Length, 4L * a[0].Rows.Count * b[0].Rows.Count, (n, _) =>
            traces[n] = Elementwise.Trace((HostMatrix)a[n], (HostMatrix)b[n]));
        return traces;
    }

    // Each class of rows gives a part, and the parts are added in order. Only a few are held at once.
    public Complex[,] TraceAllPairs(Matrix[] a, Matrix[] b)
    {
        var (traces, columns) = (new Complex[a.Length, b.Length], ModeClass.Of(b));
        var size = columns.Sum(j => (long)j.Modes.Count * j.Entries.Length);
        foreach (var rows in ModeClass.Of(a).Chunk(8 * options.Threads))
        {
            var parts = Array.ConvertAll(rows, i => new Complex[i.Entries.Length * b.Length]);
            Share(rows.Length, size * rows[0].Modes.Count * rows[0].Entries.Length, (n, worker) =>
                Array.ForEach(columns, j => pairs.Add(parts[n], a, rows[n], b, j, scratch(worker))));
            foreach (var (i, part) in rows.Zip(parts))
            {
                AddRows(traces, i.Entries, part);
            }
        }

        return traces;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRows(Complex[,] traces, int[] rows, Complex[] part)
    {
        var next = 0;
        foreach (var row in rows)
        {
            for (var column = 0; column < traces.GetLength(1); column++)
            {
                traces[row, column] += part[next++];
            }
        }
    }

    private void Share(int tasks, long productsEach, Action<int, int> work)
    {
        if (tasks * productsEach > WorthSharing)
        {
            WorkQueue.Run(tasks, options, work);
            return;
        }

        for (var task = 0; task < tasks; task++)
        {
            work(task, 0);
        }
    }
}
