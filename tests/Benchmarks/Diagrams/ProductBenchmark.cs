using System.Numerics;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Cpu;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Specs;

namespace ContractionCompiler.Benchmarks.Diagrams;

/// <summary>
/// The diagrams' matrix products on one thread, at the paper's size, with operands too many for the caches.
/// </summary>
internal sealed class ProductBenchmark : IBenchmark
{
    private const int Slices = 48;

    public string Name => "products";

    public int? DefaultOrder => 6;

    public void Run()
    {
        var modes = new ModeCount(240, Hits: 1).LiveModes(Slices);
        var propagators = new Dictionary<string, LiveModes> { ["light"] = modes };
        using var backend = new CpuBackend(
            new Job(TimelikePion.Contractions, new(1, 1, 1, Slices), new(propagators), new() { Threads = 1 }));
        ModeSet[] Rows(int shift) => [.. Enumerable.Range(shift, Slices).Select(modes.Rows)];
        ModeSet[] all = [.. Enumerable.Repeat(modes.Space.All, Slices)];
        Time("Two fields on a slice, 252 × 252 × 528", backend.Algebra, Rows(0), all, Rows(2), all);
        Time("Two fields on a pair of slices, 252 × 252 × 252", backend.Algebra, Rows(0), Rows(6), Rows(6), Rows(0));
    }

    private static void Time(
        string what, IAlgebra algebra, ModeSet[] rows, ModeSet[] stored, ModeSet[] inner, ModeSet[] columns)
    {
        using var a = Random(algebra, rows, stored);
        using var b = Random(algebra, inner, columns);
        using var c = Random(algebra, rows, columns);
        var best = Measure.Least(
            rounds: 5,
            () => 1 / FmaPeak.FlopsPerSecond(),
            () => Measure.Seconds(() => algebra.Evaluate(c.Matrices, 1, a.Matrices, b.Matrices, overwrites: true)));
        Check(a.Matrices[^1], b.Matrices[^1], c.Matrices[^1]);
        var flops = 8.0 * Slices * rows[0].Count * inner[0].Count * columns[0].Count;
        Measure.Report($"{what}, of the FMA peak", $"{flops / best[1] * best[0]:0%}", "75%");
    }

    private static Batch Random(IAlgebra algebra, ModeSet[] rows, ModeSet[] columns)
    {
        var (batch, random) = (algebra.Allocate(rows, columns), new Random(1));
        Complex Draw(int _) => new(random.NextDouble(), random.NextDouble());
        Complex[] values = [.. Enumerable.Range(0, (int)batch.Matrices[0].Elements).Select(Draw)];
        Array.ForEach(batch.Matrices, matrix => matrix.Write(0, values));
        return batch;
    }

    private static void Check(Matrix left, Matrix right, Matrix product)
    {
        var (a, b, c) = (Values(left), Values(right), Values(product));
        var places = left.Columns.PlacesOf(right.Rows).Indices;
        for (var n = 0; n < c.Length; n++)
        {
            var (row, column) = Math.DivRem(n, right.Columns.Count);
            var sum = Complex.Zero;
            for (var k = 0; k < places.Length; k++)
            {
                sum += a[row * left.Columns.Count + places[k]] * b[k * right.Columns.Count + column];
            }

            if (!((sum - c[n]).Magnitude < 1e-12 * sum.Magnitude))
            {
                throw new InvalidOperationException($"The product has {c[n]} where the plain sum has {sum}.");
            }
        }
    }

    private static Complex[] Values(Matrix matrix)
    {
        var values = new Complex[matrix.Elements];
        matrix.Read(0, values);
        return values;
    }
}
