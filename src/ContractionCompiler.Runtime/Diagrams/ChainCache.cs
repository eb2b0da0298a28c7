using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>
/// Computes chains. It keeps those that will be needed again while they fit, and otherwise repeats them.
/// </summary>
internal sealed class ChainCache(Job job, IBackend backend, FieldStore fields, MemoryPlan plan) : IDisposable
{
    private readonly Dictionary<ChainSum, Batch> kept = [];
    private long freeBytes = plan.CacheBytes;

    public Batch Get(LoopFactor factor, int[] slices) => Get(factor.Chain, slices, factor.Shift);

    public Batch Get(Chain chain, int[] slices, int shift)
    {
        var times = Array.ConvertAll(slices, time => job.Wrap(time + shift));
        if (chain is not ChainSum sum)
        {
            return fields.Get((StoredField)chain, times);
        }

        if (!kept.ContainsKey(sum) && IsWorthKeeping(sum) && job.Bytes(sum) <= freeBytes)
        {
            freeBytes -= job.Bytes(sum);
            kept[sum] = Compute(sum, new Block(0, job.TimeExtent).Indices());
        }

        return kept.TryGetValue(sum, out var whole) ? whole.Borrow(times) : Compute(sum, times);
    }

    /// <summary>Frees the chains that no step after this one needs.</summary>
    public void EndStep(int step)
    {
        foreach (var chain in kept.Keys.Where(chain => job.Program.Schedule.LastUse(chain) <= step).ToList())
        {
            kept[chain].Dispose();
            kept.Remove(chain);
            freeBytes += job.Bytes(chain);
        }
    }

    public void Dispose() => EndStep(int.MaxValue);

    // When the times come in blocks, even a chain of one loop is asked for once for each block of the other end.
    private bool IsWorthKeeping(ChainSum chain) =>
        job.Program.Schedule.IsShared(chain) || plan.SlicesPerBatch < job.TimeExtent;

    private Batch Compute(ChainSum sum, int[] times) =>
        Batch.Create(backend, times.Select(time => job.Rows(sum, time)), job.Columns(sum), matrices =>
        {
            backend.Clear(matrices);
            foreach (var block in Block.Split(times.Length, plan.SlicesPerBatch))
            {
                foreach (var term in sum.Terms)
                {
                    Add(matrices[block.Start..block.End], term, times[block.Start..block.End]);
                }
            }
        });

    private void Add(Matrix[] targets, ChainTerm term, int[] times)
    {
        using var left = Get(term.Left.Chain, times, term.Left.Shift);
        if (term.Right is null)
        {
            backend.Add(targets, term.Coefficient, left.Matrices);
            return;
        }

        using var right = Get(term.Right.Chain, times, term.Right.Shift);
        backend.AddProduct(targets, term.Coefficient, left.Matrices, right.Matrices);
    }
}
