using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Configurations whose correlators are computed, unless the store already holds them.</summary>
/// <param name="workers">How many configurations a lone process computes at once.</param>
internal sealed class ContractedEnsemble(
    IReadOnlyList<int> configurations, Contractor contractor, ResultStore store, Upgrade upgrade, int workers)
    : IEnsemble
{
    /// <summary>Whether to delete the results that have been set aside, once every configuration is done.</summary>
    public bool Discards { get; init; }

    public IEnumerable<string> Settings => contractor.Settings;

    public Harvest Gather(Terminal terminal, Ranks? ranks)
    {
        using var reservation = store.Reserve();
        var harvest = new Harvest(terminal);
        var (jobs, pending) = Survey(terminal, harvest);
        upgrade.Vouch(pending, terminal);
        pending.RemoveAll(job => store.Holds(job));
        ExplainReplacements(pending, terminal);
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

        if (Discards && harvest.Failures.Count == 0)
        {
            terminal.Note($"Superseded results deleted: {store.DiscardSuperseded()}.");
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
                    if (!store.Holds(job, terminal.Warn) && !store.TryRestore(job))
                    {
                        pending.Add(job);
                    }

                    all.Add(job);
                });
                progress((place + 1.0) / configurations.Count);
            }

            return (all, pending);
        });

    private void ExplainReplacements(List<Job> pending, Terminal terminal)
    {
        var objections = pending
            .Select(job => store.Find(job.Configuration))
            .OfType<StoredResult>()
            .Select(contractor.Objection);
        foreach (var (objection, count) in objections.CountBy(objection => objection))
        {
            terminal.Note($"Stored results that no longer hold: {count}, because {objection}. "
                + $"They are kept in {store.Superseded} until a run with --discard-superseded.");
        }
    }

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
        var result = store.Load(job);
        harvest.Add(result.Measurement, result.L);
    }
}
