using System.Runtime.ExceptionServices;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>Numbered pieces of work that any thread may help with. The first failure stops the rest.</summary>
/// <param name="count">The number of pieces.</param>
/// <param name="work">Does a piece, given its number and that of the worker, who owns some scratch memory.</param>
/// <param name="cancellation">Stops the work between pieces.</param>
internal sealed class WorkQueue(int count, Action<int, int> work, CancellationToken cancellation)
{
    private readonly List<Task> helpers = [];
    private ExceptionDispatchInfo? failure;
    private int taken;

    public static void Run(int count, ContractionOptions options, Action<int, int> work) =>
        new WorkQueue(count, work, options.Cancellation).Finish(options.Threads);

    /// <summary>Sets one worker going in the background.</summary>
    public void Start(int worker) => helpers.Add(Task.Run(() => Drain(worker), CancellationToken.None));

    /// <summary>Does what is left with workers 0 to threads - 1, and waits for all.</summary>
    public void Finish(int threads)
    {
        var left = count - Volatile.Read(ref taken);
        for (var worker = 1; worker < Math.Min(threads, left); worker++)
        {
            Start(worker);
        }

        Drain(0);
        Abandon();
        failure?.Throw();
    }

    /// <summary>Drops the pieces not yet begun and waits for the others, so that their memory can be freed.</summary>
    public void Abandon()
    {
        Volatile.Write(ref taken, count);
        Task.WaitAll(helpers, CancellationToken.None);
    }

    private void Drain(int worker)
    {
        try
        {
            for (int piece; failure is null && (piece = Interlocked.Increment(ref taken) - 1) < count;)
            {
                cancellation.ThrowIfCancellationRequested();
                work(piece, worker);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }
}
