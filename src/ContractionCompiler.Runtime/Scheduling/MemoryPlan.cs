using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>How a job is blocked to fit its memory budget.</summary>
/// <param name="Resident">The fields that stay in memory; the others go to a scratch file.</param>
/// <param name="RowsPerPass">How many rows of the fields are built in one pass over V.</param>
/// <param name="Schedules">The work of the diagrams.</param>
/// <param name="PeakBytes">The most memory in use at any time.</param>
/// <param name="ScratchBytes">The size of the scratch file.</param>
internal sealed record MemoryPlan(
    IReadOnlySet<LeafData> Resident, int RowsPerPass, List<Schedule> Schedules, long PeakBytes, long ScratchBytes)
{
    public double DiagramFlops => Schedules.Sum(schedule => schedule.Flops);

    /// <param name="job">The job.</param>
    /// <param name="backend">The hardware, and its budget.</param>
    /// <param name="build">What it takes to get the fields.</param>
    public static MemoryPlan For(Job job, IBackend backend, BuildMemory build)
    {
        var (budget, fixedBytes) = (backend.MemoryBudget, backend.AlgebraBytes + job.Plan.Values * Matrix.ElementBytes);
        var fieldBytes = job.Plan.Data.Sum(data => data.Bytes);
        var usual = job.Plan.Passes.ConvertAll(pass => new Scheduler(pass, backend));
        var unblocked = Fit([.. job.Plan.Data], long.MaxValue / 2, usual)!;
        if (unblocked.PeakBytes <= budget)
        {
            return unblocked;
        }

        var lean = job.Plan.LeanPasses().ConvertAll(pass => new Scheduler(pass, backend));
        var least = Math.Max(
            build.Least, fixedBytes + lean.Select(each => each.LeastBytes).DefaultIfEmpty().Max());
        RequireRoom(least, backend);

        // Small blocks repeat work, while a spilled field only costs reading, so the work gets up to half.
        var reserved = Math.Max(least, Math.Min(2 * (unblocked.PeakBytes - fieldBytes), budget / 2));
        long kept = 0;
        HashSet<LeafData> resident =
            [.. job.Plan.Data.TakeWhile(data => (kept += data.Bytes) <= budget - reserved)];
        var work = budget - resident.Sum(data => data.Bytes);
        return Fit(resident, work, usual) ?? Fit(resident, work, lean)!;

        MemoryPlan? Fit(HashSet<LeafData> inMemory, long room, List<Scheduler> schedulers)
        {
            var found = schedulers.Select(each => each.Best(room - fixedBytes, leaf => inMemory.Contains(leaf.Data)));
            List<Schedule> schedules = [.. found.OfType<Schedule>()];
            var (rows, held) = (build.RowsThatFit(room), inMemory.Sum(data => data.Bytes));
            var diagrams = fixedBytes + schedules.Select(schedule => schedule.PeakBytes).DefaultIfEmpty().Max();
            return schedules.Count == schedulers.Count
                ? new(inMemory, rows, schedules, held + Math.Max(build.Bytes(rows), diagrams), fieldBytes - held)
                : null;
        }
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
