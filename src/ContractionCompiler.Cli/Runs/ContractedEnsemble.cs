using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Configurations whose correlators are computed, unless the store already holds them.</summary>
/// <param name="workers">How many configurations a lone process computes at once.</param>
internal sealed class ContractedEnsemble(
    IReadOnlyList<int> configurations, Contractor contractor, ResultStore store, int workers) : IEnsemble
{
    public IEnumerable<string> Settings => contractor.Settings;

    public Harvest Gather(Terminal terminal, Ranks? ranks)
    {
        using var reservation = store.Reserve();
        var harvest = new Harvest(terminal);
        var (jobs, pending) = Survey(terminal, harvest);
        terminal.Note($"Configurations: {pending.Count} to compute, {jobs.Count - pending.Count} done already.");

        var outcomes = Compute(pending, Announce, terminal, ranks);
        if (outcomes.Any(outcome => outcome.Ending == Ending.DiskFull))
        {
            throw new IOException("the run has stopped. What was finished is kept, so run it again to carry on.");
        }

        var failed = outcomes.Where(outcome => outcome.Ending == Ending.Failed).Select(o => o.Job.Configuration);
        foreach (var job in jobs.ExceptBy(failed, job => job.Configuration))
        {
            harvest.Attempt(job.Configuration, () => Collect(job, harvest));
        }

        return harvest;

        void Announce(Outcome outcome, int count)
        {
            if (outcome.Failure is { } failure)
            {
                harvest.Fail(outcome.Job.Configuration, failure);
            }
            else if (!terminal.DrawsBars)
            {
                terminal.Note($"{Describe(outcome, ranks)} ({count} of {pending.Count}).");
            }
        }
    }

    public void Follow(Terminal terminal, Ranks ranks) => Crew.Follow(contractor, ranks, terminal.Cancellation);

    private static string Describe(Outcome outcome, Ranks? ranks)
    {
        var took = $"took {ProgressLog.Duration(outcome.Time)}{(ranks is null ? "" : $" on rank {outcome.Rank}")}";
        var ending = outcome.Ending == Ending.Found ? "was done by another run" : took;
        return $"Configuration {outcome.Job.Configuration} {ending}";
    }

    private (List<Job> All, List<Job> Pending) Survey(Terminal terminal, Harvest harvest) =>
        terminal.Track("Checking inputs", progress =>
        {
            var (all, pending) = (new List<Job>(), new List<Job>());
            foreach (var (place, configuration) in configurations.Index())
            {
                harvest.Attempt(configuration, () =>
                {
                    var job = new Job(configuration, contractor.StampOf(configuration));
                    if (!store.Holds(job, terminal.Warn))
                    {
                        pending.Add(job);
                    }

                    all.Add(job);
                });
                progress((place + 1.0) / configurations.Count);
            }

            return (all, pending);
        });

    private IReadOnlyList<Outcome> Compute(
        List<Job> jobs, Action<Outcome, int> finished, Terminal terminal, Ranks? ranks) =>
        terminal.Track("Configurations", progress =>
        {
            var queue = new JobQueue(jobs, finished, progress);
            if (ranks is null)
            {
                Crew.WorkAlone(queue, contractor, workers);
            }
            else
            {
                Crew.Lead(queue, contractor, ranks, terminal.Cancellation);
            }

            return queue.Outcomes;
        });

    private void Collect(Job job, Harvest harvest)
    {
        var (measurement, extent) = store.Load(job);
        harvest.Add(measurement, extent);
    }
}
