using ContractionCompiler.Cli.Mpi;

namespace ContractionCompiler.Cli.Runs;

/// <summary>The workers that empty a queue: threads of this process, or the ranks of an MPI job.</summary>
internal static class Crew
{
    public static void WorkAlone(JobQueue queue, Contractor contractor, int workers) =>
        Task.WaitAll([.. Enumerable.Range(0, workers).Select(_ => Start(queue, contractor))]);

    /// <summary>The leader answers the other ranks on the thread that started MPI, and computes on another.</summary>
    public static void Lead(JobQueue queue, Contractor contractor, Ranks ranks, CancellationToken cancellation)
    {
        var ownWork = Start(queue, contractor);
        for (var working = ranks.Count - 1; working > 0;)
        {
            var request = ranks.Receive<Request>(cancellation)!;
            var job = queue.Next(request.Last is { } last ? last with { Rank = request.Rank } : null);
            ranks.Send(request.Rank, job);
            working -= job is null ? 1 : 0;
        }

        ownWork.Wait(CancellationToken.None);
        ranks.Finish();
    }

    public static void Follow(Contractor contractor, Ranks ranks, CancellationToken cancellation)
    {
        Job? Ask(Outcome? last)
        {
            ranks.Send(Ranks.Leader, new Request(ranks.Rank, last));
            return ranks.Receive<Job>(cancellation);
        }

        Drain(Ask, job => contractor.Work(job, progress: _ => { }));
        ranks.Finish();
    }

    private static Task Start(JobQueue queue, Contractor contractor) => Task.Factory.StartNew(
        () => Drain(queue.Next, job => contractor.Work(job, done => queue.Report(job, done))),
        TaskCreationOptions.LongRunning);

    private static void Drain(Func<Outcome?, Job?> next, Func<Job, Outcome> work)
    {
        for (var job = next(null); job is not null;)
        {
            job = next(work(job));
        }
    }

    private sealed record Request(int Rank, Outcome? Last);
}
