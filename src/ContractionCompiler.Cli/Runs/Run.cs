using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Cli.Mpi;

namespace ContractionCompiler.Cli.Runs;

/// <summary>A whole job: correlators for every configuration, and then one analysis.</summary>
internal static class Run
{
    public static int Execute(RunRequest request, Terminal terminal) =>
        Launcher.Find(Environment.GetEnvironmentVariable) is { } launcher
            ? AsRank(request, new Ranks(launcher), terminal)
            : Lead(new RunPlan(request, share: null, terminal), ranks: null, terminal);

    private static int AsRank(RunRequest request, Ranks ranks, Terminal terminal)
    {
        var quiet = new Terminal(TextWriter.Null, TextWriter.Null, terminal.Cancellation);
        if (Agree(request, ranks, ranks.Rank == Ranks.Leader ? terminal : quiet, out var failure) is not { } plan)
        {
            ranks.Finish();
            if (failure is null)
            {
                return ExitStatus.Success;
            }

            terminal.Note(failure.Message);
            return failure.Status;
        }

        if (ranks.Rank == Ranks.Leader)
        {
            terminal.Note($"MPI: {ranks.Count} ranks.");
            return Lead(plan, ranks, terminal);
        }

        plan.Ensemble.Follow(terminal, ranks);
        return ExitStatus.Success;
    }

    /// <summary>The plan, if every rank has one. If not, only the first that failed gets a failure.</summary>
    private static RunPlan? Agree(RunRequest request, Ranks ranks, Terminal terminal, out Failure? failure)
    {
        RunPlan? plan = null;
        failure = null;
        try
        {
            plan = ranks.Gather(request.Shard?.Index ?? -1).Distinct().Count() == 1
                ? new RunPlan(request, ranks.Share, terminal)
                : throw new InputException("The ranks of one MPI job share their work, so they must have one --shard.");
        }
        catch (Exception error)
        {
            failure = Failure.Of(error);
        }

        var first = Array.IndexOf(ranks.Gather(failure is null ? 0 : 1), 1);
        failure = first == ranks.Rank ? failure : null;
        return first < 0 ? plan : null;
    }

    private static int Lead(RunPlan plan, Ranks? ranks, Terminal terminal)
    {
        var harvest = plan.Ensemble.Gather(terminal, ranks);
        if (plan.Request.Shard is { } shard)
        {
            terminal.Output.WriteLine($"Shard {shard} has ended. When all have, run without --shard to analyse.");
        }
        else if (harvest.Measurements.Count > 0)
        {
            new RunReport(plan, harvest, terminal).Write();
        }

        if (harvest.Failures.Count > 0)
        {
            var (failed, total) = (harvest.Failures.Count, harvest.Failures.Count + harvest.Measurements.Count);
            terminal.Note($"{Failure.Prefix}{failed} of {total} configurations failed, as shown above.");
        }

        return harvest.Status;
    }
}
