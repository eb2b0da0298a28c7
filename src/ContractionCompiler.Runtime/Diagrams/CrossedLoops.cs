using System.Numerics;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>
/// tr[A(t1) B(t0) C(t1) D(t0) …] does not factorise: each pair of times needs matrix products of its own. This works
/// out such loops at one sink time and some source times, and shares their links A(t1) B(t0).
/// </summary>
internal sealed class CrossedLoops(Job job, IBackend backend, ChainCache chains, int sinkTime, int[] sourceTimes)
    : IDisposable
{
    private readonly RecentlyUsed<Link, Batch> links = new(LoopSchedule.MostLinks, batch => batch.Dispose());

    public void Fill(Complex[,] table, QuarkLoop loop)
    {
        using var head = Head([.. loop.Links.SkipLast(1)]);
        using var tail = Get(loop.Links.Last());
        foreach (var (sourceTime, value) in sourceTimes.Zip(backend.Trace(head.Matrices, tail.Matrices)))
        {
            table[sinkTime, sourceTime] = value;
        }
    }

    public void Dispose() => links.Clear();

    private Batch Head(Link[] factors)
    {
        if (factors is [var only])
        {
            return Get(only);
        }

        using var left = Head(factors[..^1]);
        using var right = Get(factors[^1]);
        return Multiply(left.Matrices, right.Matrices);
    }

    // With all source times at hand, a shift of the source only turns the batch round.
    private Batch Get(Link link)
    {
        var turn = sourceTimes.Length == job.TimeExtent ? link.SourceShift : 0;
        var batch = links.Get(link with { SourceShift = link.SourceShift - turn }, Compute);
        return batch.Borrow([.. Enumerable.Range(0, sourceTimes.Length).Select(n => job.Wrap(n + turn))]);
    }

    private Batch Compute(Link link)
    {
        using var sink = chains.Get(link.Sink, [sinkTime], link.SinkShift);
        using var source = chains.Get(link.Source, sourceTimes, link.SourceShift);
        return Multiply([.. Enumerable.Repeat(sink.Matrices[0], sourceTimes.Length)], source.Matrices);
    }

    private Batch Multiply(Matrix[] left, Matrix[] right) =>
        Batch.Create(backend, left.Select(matrix => matrix.Rows), right[0].Columns, product =>
        {
            backend.Clear(product);
            backend.AddProduct(product, Complex.One, left, right);
        });
}
