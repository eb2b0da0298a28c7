namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>
/// Counts the work done on this thread. It counts steps rather than seconds, so a spec that compiles on one machine
/// compiles on all; and it is ambient, so that arithmetic can be written with operators.
/// </summary>
internal sealed class Budget(CancellationToken cancellation)
{
    [ThreadStatic]
    private static Budget? current;

    private long left = Limits.Steps;

    public static bool IsSpent => current?.left < 0;

    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        var outer = current;
        current = new(cancellation);
        try
        {
            return work();
        }
        finally
        {
            current = outer;
        }
    }

    public static void Spend(long steps) => current?.Take(steps);

    private void Take(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((left -= steps) < 0)
        {
            throw new SpecException(
                Rule.TooMuchWork,
                Invariant($"Evaluation was stopped here, at the limit of {Limits.Steps:N0} steps."),
                "Look for a range or cut-off that is too wide, or a recursion that does not end.");
        }
    }
}
