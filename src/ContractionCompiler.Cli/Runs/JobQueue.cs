using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Runs;

/// <summary>A configuration to compute.</summary>
/// <param name="Waits">Whether to wait for another run that is computing it, rather than pass it over.</param>
internal sealed record Job(int Configuration, Stamp Stamp, bool Waits = false);

internal enum Ending
{
    Computed,

    /// <summary>Another run in the same folder has computed it.</summary>
    Found,

    /// <summary>Another run in the same folder is computing it.</summary>
    Busy,

    /// <summary>This configuration cannot be computed, though others may be.</summary>
    Failed,

    /// <summary>There is no room for results, so there is no use in computing more.</summary>
    DiskFull,
}

internal sealed record Outcome(Job Job, Ending Ending, TimeSpan Time = default, Failure? Failure = null, int Rank = 0);

/// <summary>Hands configurations to workers as they come free, and keeps account of what became of each.</summary>
internal sealed class JobQueue(IReadOnlyList<Job> jobs, Action<Outcome, int> finished, Action<double> progress)
{
    private readonly Lock gate = new();
    private readonly Queue<Job> waiting = new(jobs);
    private readonly Dictionary<int, double> running = [];
    private readonly List<Outcome> outcomes = [];

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    /// <summary>Takes a worker's last outcome, and gives its next job, or null if it may stop.</summary>
    public Job? Next(Outcome? last)
    {
        lock (gate)
        {
            if (last is not null)
            {
                Record(last);
            }

            return outcomes.Exists(outcome => outcome.Ending == Ending.DiskFull) || waiting.Count == 0
                ? null
                : waiting.Dequeue();
        }
    }

    public void Report(Job job, double done)
    {
        lock (gate)
        {
            running[job.Configuration] = done;
            ShowProgress();
        }
    }

    private void Record(Outcome outcome)
    {
        running.Remove(outcome.Job.Configuration);
        if (outcome.Ending == Ending.Busy)
        {
            waiting.Enqueue(outcome.Job with { Waits = true });
            return;
        }

        outcomes.Add(outcome);
        finished(outcome, outcomes.Count);
        ShowProgress();
    }

    private void ShowProgress() => progress((outcomes.Count + running.Values.Sum()) / jobs.Count);
}
