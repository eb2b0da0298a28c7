using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>How a job is blocked to fit its memory budget.</summary>
/// <param name="Resident">The fields that stay in memory; the others go to a scratch file.</param>
/// <param name="RowsPerPass">How many rows of the fields are built in one pass over V.</param>
/// <param name="Schedules">The work of the diagrams.</param>
/// <param name="PeakBytes">The most memory in use at any time.</param>
/// <param name="ScratchBytes">The size of the scratch file.</param>
internal sealed record MemoryPlan(
    IReadOnlySet<StoredField> Resident, int RowsPerPass, List<Schedule> Schedules, long PeakBytes, long ScratchBytes)
{
    public double DiagramFlops => Schedules.Sum(schedule => schedule.Flops);

    /// <param name="job">The job.</param>
    /// <param name="backend">The hardware, and its budget.</param>
    /// <param name="buildBytes">What it takes to get the fields, given the rows in a pass.</param>
    public static MemoryPlan For(Job job, IBackend backend, Func<int, long> buildBytes)
    {
        var (budget, fixedBytes) = (backend.MemoryBudget, backend.AlgebraBytes + job.Plan.Values * Matrix.ElementBytes);
        var fieldBytes = job.Fields.Sum(job.Bytes);
        var usual = job.Plan.Passes.ConvertAll(pass => new Scheduler(pass, backend));
        var unblocked = Fit([.. job.Fields], long.MaxValue / 2, usual)!;
        if (unblocked.PeakBytes <= budget)
        {
            return unblocked;
        }

        var lean = job.Plan.LeanPasses().ConvertAll(pass => new Scheduler(pass, backend));
        var least = Math.Max(
            buildBytes(ITile.Rows), fixedBytes + lean.Select(each => each.LeastBytes).DefaultIfEmpty().Max());
        RequireRoom(least, backend);

        // Small blocks repeat work, while a spilled field only costs reading, so the work gets up to half.
        var reserved = Math.Max(least, Math.Min(2 * (unblocked.PeakBytes - fieldBytes), budget / 2));
        long kept = 0;
        HashSet<StoredField> resident =
            [.. job.Fields.TakeWhile(field => (kept += job.Bytes(field)) <= budget - reserved)];
        var work = budget - resident.Sum(job.Bytes);
        return Fit(resident, work, usual) ?? Fit(resident, work, lean)!;

        MemoryPlan? Fit(HashSet<StoredField> inMemory, long room, List<Scheduler> schedulers)
        {
            var found = schedulers.Select(each => each.Best(room - fixedBytes, leaf => inMemory.Contains(leaf.Field)));
            List<Schedule> schedules = [.. found.OfType<Schedule>()];
            var (rows, held) = (RowsThatFit(job, buildBytes, room), inMemory.Sum(job.Bytes));
            var diagrams = fixedBytes + schedules.Select(schedule => schedule.PeakBytes).DefaultIfEmpty().Max();
            return schedules.Count == schedulers.Count
                ? new(inMemory, rows, schedules, held + Math.Max(buildBytes(rows), diagrams), fieldBytes - held)
                : null;
        }
    }

    /// <summary>The most rows for one pass over V, and at least one tile's.</summary>
    public static int RowsThatFit(Job job, Func<int, long> buildBytes, long room)
    {
        var all = Block.Covering(job.Propagators.Values.Select(live => live.MostRows).Append(1).Max(), ITile.Rows);
        var (fits, tooMany) = (buildBytes(all * ITile.Rows) <= room ? all : 1, all + 1);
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
}
