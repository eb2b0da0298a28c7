using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The memory that <see cref="LoopEvaluator"/> and <see cref="ChainCache"/> will take for a job.</summary>
internal sealed class DiagramMemory
{
    private readonly Job job;
    private readonly LoopSchedule schedule;
    private readonly long largestMatrix;

    public DiagramMemory(Job job)
    {
        this.job = job;
        schedule = job.Program.Schedule;
        var chains = schedule.Chains.Concat<Chain>(job.Fields).ToList();
        var times = Enumerable.Range(0, job.TimeExtent);
        largestMatrix = (long)chains.Select(chain => times.Max(t => job.Rows(chain, t).Count)).DefaultIfEmpty().Max()
            * chains.Select(job.Columns).DefaultIfEmpty().Max() * Matrix.ElementBytes;
    }

    public long TableBytes =>
        (long)(schedule.Simple.Count + schedule.Crossed.Count) * job.TimeExtent * job.TimeExtent * Matrix.ElementBytes;

    /// <summary>The most that the shared chains take at any step, if all are kept.</summary>
    public long CacheBytes()
    {
        var change = new long[schedule.Simple.Count + 2];
        foreach (var chain in schedule.Chains.Where(schedule.IsShared))
        {
            change[schedule.FirstUse(chain)] += job.Bytes(chain);
            change[schedule.LastUse(chain) + 1] -= job.Bytes(chain);
        }

        long held = 0;
        return change.Max(bytes => held += bytes);
    }

    /// <summary>The most that temporary matrices take, for each slice of a batch.</summary>
    /// <param name="isHeld">Whether a chain is held elsewhere, and so needs no temporary.</param>
    public long BytesPerSlice(Func<Chain, bool> isHeld)
    {
        var depths = new Dictionary<Chain, int>();
        var links = schedule.Crossed.SelectMany(loop => loop.Links).Distinct().ToList();

        // The links that are kept, a running product of links and the next, and what it takes to make a link.
        var crossed = Math.Min(links.Count, LoopSchedule.MostLinks)
            + schedule.Crossed.Select(loop => Math.Min(2, loop.Factors.Count / 2 - 2)).DefaultIfEmpty().Max()
            + links.Select(link => Peak([link.Sink, link.Source])).DefaultIfEmpty().Max();
        return largestMatrix
            * schedule.Simple.Select(loop => Peak(loop.Factors.Select(factor => factor.Chain))).Append(crossed).Max();

        int Own(Chain chain) => isHeld(chain) ? 0 : 1;

        // Operands are fetched in turn, and each is held while the next is computed.
        int Peak(IEnumerable<Chain?> operands) => operands.OfType<Chain>()
            .Aggregate((Held: 0, Peak: 0), (so, next) =>
                (so.Held + Own(next), Math.Max(so.Peak, so.Held + Depth(next))))
            .Peak;

        int Depth(Chain chain) => depths.TryGetValue(chain, out var known) ? known : depths[chain] = Own(chain)
            + (chain is ChainSum sum ? sum.Terms.Max(term => Peak([term.Left.Chain, term.Right?.Chain])) : 0);
    }
}
