using System.Diagnostics;

namespace ContractionCompiler.Benchmarks;

internal static class Measure
{
    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The best time of each piece of work. They take turns, so that a slow spell affects all alike.</summary>
    public static double[] Best(int rounds, params Action[] work) =>
        Least(rounds, Array.ConvertAll(work, piece => (Func<double>)(() => Seconds(piece))));

    /// <summary>The same for work that times itself.</summary>
    public static double[] Least(int rounds, params Func<double>[] work)
    {
        var best = Array.ConvertAll(work, _ => double.PositiveInfinity);
        for (var round = 0; round < rounds; round++)
        {
            for (var n = 0; n < work.Length; n++)
            {
                best[n] = Math.Min(best[n], work[n]());
            }
        }

        return best;
    }

    /// <summary>The most resident memory that the process has during some work, sampled every 5 ms.</summary>
    public static long PeakMemory(Action work)
    {
        var running = Task.Run(work);
        long peak = 0;
        while (Task.WaitAny([running], 5) < 0)
        {
            peak = Math.Max(peak, Environment.WorkingSet);
        }

        running.GetAwaiter().GetResult();
        return peak;
    }

    public static void Report(string what, string figure, string target = "") =>
        Console.WriteLine($"{what,-62} {figure,14}{(target.Length > 0 ? $"   target {target}" : "")}");
}
