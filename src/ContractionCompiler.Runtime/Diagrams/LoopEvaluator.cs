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
        var (simple, crossed) = (job.Program.Schedule.Simple, job.Program.Schedule.Crossed);
        var tables = simple.Concat(crossed)
            .ToDictionary(loop => loop, _ => new Complex[job.TimeExtent, job.TimeExtent]);
        var steps = simple.Count + (double)crossed.Count * job.TimeExtent;
        for (var step = 0; step < simple.Count; step++)
        {
            foreach (var times in timeBlocks)
            {
                Fill(tables[simple[step]], simple[step], times);
            }

            chains.EndStep(step);
            progress((step + 1) / steps);
        }

        for (var sinkTime = 0; sinkTime < job.TimeExtent && crossed.Count > 0; sinkTime++)
        {
            foreach (var sourceTimes in timeBlocks)
            {
                using var row = new CrossedLoops(job, backend, chains, sinkTime, sourceTimes);
                foreach (var loop in crossed)
                {
                    row.Fill(tables[loop], loop);
                }
            }

            progress((simple.Count + crossed.Count * (sinkTime + 1.0)) / steps);
        }

        return tables;
    }

    public void Dispose() => chains.Dispose();

    private void Fill(Complex[,] table, QuarkLoop loop, int[] times)
    {
        using var first = chains.Get(loop.Factors[0], times);
        if (!loop.JoinsEnds)
        {
            FillOneEnd(table, loop, times, first.Matrices);
            return;
        }

        foreach (var sourceTimes in timeBlocks)
        {
            using var second = chains.Get(loop.Factors[1], sourceTimes);
            var values = backend.TraceAllPairs(first.Matrices, second.Matrices);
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
        using var second = loop.Factors.Count > 1 ? chains.Get(loop.Factors[1], times) : null;
        var values = second is null ? backend.Trace(first) : backend.Trace(first, second.Matrices);
        for (var n = 0; n < times.Length; n++)
        {
            for (var other = 0; other < job.TimeExtent; other++)
            {
                table[times[n], other] = values[n];
            }
        }
    }
}
