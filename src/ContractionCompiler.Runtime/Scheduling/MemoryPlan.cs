using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>How a job is blocked to fit its memory budget.</summary>
/// <param name="ResidentFields">How many fields stay in memory; the others go to a scratch file.</param>
/// <param name="RowsPerPass">How many rows of the fields are built in one pass over V.</param>
/// <param name="SlicesPerBatch">How many slices of a chain are worked on at once.</param>
/// <param name="CacheBytes">The room for chains that are used more than once.</param>
/// <param name="PeakBytes">The most memory in use at any time.</param>
/// <param name="ScratchBytes">The size of the scratch file.</param>
internal sealed record MemoryPlan(
    int ResidentFields, int RowsPerPass, int SlicesPerBatch, long CacheBytes, long PeakBytes, long ScratchBytes)
{
    /// <param name="job">The job.</param>
    /// <param name="backend">The hardware, and its budget.</param>
    /// <param name="buildBytes">What it takes to get the fields, given the rows in a pass.</param>
    public static MemoryPlan For(Job job, IBackend backend, Func<int, long> buildBytes)
    {
        var diagrams = new DiagramMemory(job);
        var fields = job.Fields.Select(field => job.Bytes(field)).ToList();
        var fixedBytes = backend.AlgebraBytes + diagrams.TableBytes;
        var budget = backend.MemoryBudget;

        var cache = diagrams.CacheBytes();
        var unblocked = diagrams.BytesPerSlice(
            chain => chain is not ChainSum sum || job.Program.Schedule.IsShared(sum));
        var ideal = Math.Max(buildBytes(AllRows(job)), fixedBytes + cache + job.TimeExtent * unblocked);
        if (fields.Sum() + ideal <= budget)
        {
            return new MemoryPlan(fields.Count, AllRows(job), job.TimeExtent, cache, fields.Sum() + ideal, 0);
        }

        var perSlice = Math.Max(1, diagrams.BytesPerSlice(_ => false));
        var least = Math.Max(buildBytes(ITile.Rows), fixedBytes + perSlice);
        RequireRoom(least, backend);

        // Small blocks repeat work, while a spilled field only costs reading, so the work gets up to half.
        var useful = Math.Max(ideal, fixedBytes + cache + job.TimeExtent * perSlice);
        var reserved = Math.Max(least, Math.Min(useful, budget / 2));
        long resident = 0;
        var residentFields = fields.TakeWhile(bytes => (resident += bytes) <= budget - reserved).Count();
        var work = budget - fields.Take(residentFields).Sum();
        var slices = (int)Math.Min(job.TimeExtent, (work - fixedBytes) / perSlice);
        return new MemoryPlan(
            residentFields,
            RowsThatFit(job, buildBytes, work),
            slices,
            work - fixedBytes - slices * perSlice,
            budget,
            fields.Skip(residentFields).Sum());
    }

    /// <summary>The most rows for one pass over V, and at least one tile's.</summary>
    public static int RowsThatFit(Job job, Func<int, long> buildBytes, long room)
    {
        var (fits, tooMany) = (1, AllRows(job) / ITile.Rows + 1);
        while (tooMany - fits > 1)
        {
            var tiles = (fits + tooMany) / 2;
            (fits, tooMany) = buildBytes(tiles * ITile.Rows) <= room ? (tiles, tooMany) : (fits, tiles);
        }

        return fits * ITile.Rows;
    }

    public static void RequireRoom(long bytes, IBackend backend)
    {
        if (bytes > backend.MemoryBudget)
        {
            throw new InputException(
                $"This job needs at least {ByteSize.FormatUp(bytes)} of memory, even in blocks and with its fields on "
                + $"disk, but the budget is {ByteSize.Format(backend.MemoryBudget)}. {backend.MemoryAdvice}");
        }
    }

    private static int AllRows(Job job) => ITile.Rows
        * Block.Covering(job.Propagators.Values.Select(live => live.MostRows).Append(1).Max(), ITile.Rows);
}
