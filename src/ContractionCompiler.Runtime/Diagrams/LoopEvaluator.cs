using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>Works out every loop of a job, as a table over the sink time and the source time.</summary>
internal sealed class LoopEvaluator(Job job, IBackend backend, FieldStore fields, MemoryPlan plan) : IDisposable
{
    private readonly ChainCache chains = new(job, backend, fields, plan);
    private readonly int[][] timeBlocks =
        [.. Block.Split(job.TimeExtent, plan.SlicesPerBatch).Select(b => b.Indices())];

    public Dictionary<QuarkLoop, Complex[,]> Evaluate(Action<double> progress)
    {
        var loops = job.Program.Schedule.Loops;
        var tables = new Dictionary<QuarkLoop, Complex[,]>();
        for (var step = 0; step < loops.Count; step++)
        {
            var table = tables[loops[step]] = new Complex[job.TimeExtent, job.TimeExtent];
            foreach (var times in timeBlocks)
            {
                Fill(table, loops[step], times);
            }

            chains.EndStep(step);
            progress((step + 1.0) / loops.Count);
        }

        return tables;
    }

    public void Dispose() => chains.Dispose();

    private void Fill(Complex[,] table, QuarkLoop loop, int[] times)
    {
        using var first = Get(loop.Factors[0], times);
        if (!loop.JoinsEnds)
        {
            FillOneEnd(table, loop, times, first.Matrices);
            return;
        }

        foreach (var sourceTimes in timeBlocks)
        {
            var values = TraceAcross(loop, [first.Matrices], times, sourceTimes);
            for (var m = 0; m < times.Length; m++)
            {
                for (var n = 0; n < sourceTimes.Length; n++)
                {
                    table[times[m], sourceTimes[n]] = values[m, n];
                }
            }
        }
    }

    private void FillOneEnd(Complex[,] table, QuarkLoop loop, int[] times, Matrix[] first)
    {
        using var second = loop.Factors.Count > 1 ? Get(loop.Factors[1], times) : null;
        var values = second is null ? backend.Trace(first) : backend.Trace(first, second.Matrices);
        for (var n = 0; n < times.Length; n++)
        {
            for (var other = 0; other < job.TimeExtent; other++)
            {
                table[times[n], other] = values[n];
            }
        }
    }

    // Takes hold of the loop's factors one after another, and traces them once it has them all.
    private Complex[,] TraceAcross(QuarkLoop loop, Matrix[][] held, int[] sinkTimes, int[] sourceTimes)
    {
        if (held.Length == loop.Factors.Count)
        {
            return held is [var sink, var source] ? backend.TraceAllPairs(sink, source) : TraceCrossed(held);
        }

        var factor = loop.Factors[held.Length];
        using var next = Get(factor, factor.AtSink ? sinkTimes : sourceTimes);
        return TraceAcross(loop, [.. held, next.Matrices], sinkTimes, sourceTimes);
    }

    // tr[A(t1) B(t0) C(t1) D(t0) …] does not factorise: each pair of times needs matrix products of its own.
    private Complex[,] TraceCrossed(Matrix[][] factors)
    {
        var values = new Complex[factors[0].Length, factors[1].Length];
        for (var m = 0; m < factors[0].Length; m++)
        {
            Matrix[][] atSinkTime = [.. factors.Select((batch, k) =>
                k % 2 == 0 ? [.. Enumerable.Repeat(batch[m], factors[1].Length)] : batch)];
            using var head = Product(atSinkTime[..2]);
            using var tail = Product(atSinkTime[2..]);
            var row = backend.Trace(head.Matrices, tail.Matrices);
            for (var n = 0; n < row.Length; n++)
            {
                values[m, n] = row[n];
            }
        }

        return values;
    }

    private Batch Product(Matrix[][] factors)
    {
        if (factors.Length == 1)
        {
            return new Batch(factors[0], isOwner: false);
        }

        using var left = Product(factors[..^1]);
        return Batch.Create(backend, left.Matrices.Select(matrix => matrix.Rows), factors[^1][0].Columns, product =>
        {
            backend.Clear(product);
            backend.AddProduct(product, Complex.One, left.Matrices, factors[^1]);
        });
    }

    private Batch Get(LoopFactor factor, int[] times) => chains.Get(factor.Chain, times, factor.Shift);
}
