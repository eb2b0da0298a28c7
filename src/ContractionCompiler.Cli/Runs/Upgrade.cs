using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Runs;

/// <summary>
/// Looks for evidence that results of release 0.1.0 are of today's spec. All with one old hash of the spec and the same
/// parameters came from one spec, so evidence for one of them vouches for all.
/// </summary>
/// <param name="folder">The run's folder, with its last report.</param>
internal sealed class Upgrade(string folder, Contractor contractor, ResultStore store)
{
    public void Vouch(IEnumerable<Job> pending, Terminal terminal)
    {
        var groups =
            from job in pending
            let stored = store.Find(job.Configuration)
            where stored is not null && stored.Stamp.IsOfFirstRelease() && contractor.SharesInputs(stored)
            group new Candidate(job, stored) by ForAnyInputs(stored.Stamp);
        foreach (var (old, group) in groups.ToDictionary(group => group.Key, group => group.ToList()))
        {
            var now = ForAnyInputs(group[0].Job.Stamp);
            var earlier = store.Upgraded(old) == now ? "an earlier run has shown that" : null;
            if ((earlier ?? ByReport(group) ?? ByTrial(group, terminal)) is { } evidence)
            {
                store.Vouch(old, now);
                group.ForEach(each => store.Vouch(each.Stored.Stamp, each.Job.Stamp));
                terminal.Note($"Results of wickc 0.1.0 that still hold: {group.Count}, since {evidence}.");
            }
        }
    }

    private static Stamp ForAnyInputs(Stamp stamp) => stamp with { Inputs = "any" };

    private string? ByReport(List<Candidate> group)
    {
        var reported = FirstReleaseReport.CorrelatorsOf(group[0].Job.Stamp.Spec, folder)
            .ToLookup(measurement => measurement.Configuration);
        return group.Exists(each => !Agreement.IsVoid(each.Stored.Measurement) && reported[each.Job.Configuration]
            .Any(measurement => Agreement.Holds(each.Stored.Measurement, measurement, tolerance: 0)))
            ? "their report quotes a spec with the same operators"
            : null;
    }

    private string? ByTrial(List<Candidate> group, Terminal terminal)
    {
        foreach (var (job, stored) in group.Where(each => !Agreement.IsVoid(each.Stored.Measurement)))
        {
            var title = $"Contracting configuration {job.Configuration} again";
            terminal.Note($"{title}, since nothing else shows that the results of wickc 0.1.0 are of this spec.");
            try
            {
                var agrees = terminal.Track(title, progress => contractor.Reproduces(job, stored, progress));
                if (!agrees)
                {
                    terminal.Note($"It has other values now. Its old result is kept in {store.Superseded}.");
                }

                return agrees ? $"configuration {job.Configuration} came out the same, to rounding" : null;
            }
            catch (InputException fault)
            {
                terminal.Note($"That failed: {fault.Message}");
            }
        }

        return null;
    }

    private sealed record Candidate(Job Job, StoredResult Stored);
}
