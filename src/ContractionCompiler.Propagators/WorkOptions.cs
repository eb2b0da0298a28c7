namespace ContractionCompiler.Propagators;

/// <summary>How long work is run. None of it changes the result.</summary>
public sealed record WorkOptions
{
    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the fraction done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The most bytes of distillation's solutions to hold; by default a quarter of the memory.</summary>
    public long? SolutionMemory { get; init; }

    /// <summary>Where solutions go that do not fit in that; by default the temporary folder.</summary>
    public string? ScratchFolder { get; init; }

    /// <summary>Runs independent pieces of work. Each thread takes a run of neighbours, which share data.</summary>
    internal void ForEach(int pieces, Action<int> work)
    {
        Cancellation.ThrowIfCancellationRequested();
        var threads = Math.Min(Threads, pieces);
        if (threads <= 1)
        {
            Run(0, pieces);
        }
        else
        {
            Parallel.For(0, threads, thread => Run(pieces * thread / threads, pieces * (thread + 1) / threads));
        }

        void Run(int first, int end)
        {
            for (var piece = first; piece < end; piece++)
            {
                work(piece);
            }
        }
    }
}
