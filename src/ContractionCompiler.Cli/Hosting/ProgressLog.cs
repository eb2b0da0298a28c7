using System.Globalization;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>Progress as plain lines: none for quick work, and ever sparser as long work goes on.</summary>
internal sealed class ProgressLog(string title, Action<string> write, TimeProvider? clock = null)
{
    private static readonly TimeSpan ShortestGap = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(10);

    private readonly long start = (clock ?? TimeProvider.System).GetTimestamp();
    private readonly Lock gate = new();
    private TimeSpan next = ShortestGap;

    public static string TimeLeft(TimeSpan elapsed, double done) =>
        done is > 0.002 and < 1 ? $"{Duration(elapsed * (1 - done) / done)} left" : "";

    public static string Duration(TimeSpan time) => time.TotalSeconds switch
    {
        < 9.95 => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s"),
        < 60 => $"{time.Seconds} s",
        < 3600 => $"{time.Minutes} min {time.Seconds} s",
        _ => $"{(long)time.TotalHours} h {time.Minutes} min",
    };

    public void Report(double done)
    {
        var elapsed = (clock ?? TimeProvider.System).GetElapsedTime(start);
        lock (gate)
        {
            if (elapsed >= next && TimeLeft(elapsed, done) is { Length: > 0 } left)
            {
                next = elapsed + TimeSpan.FromTicks(Math.Clamp(elapsed.Ticks / 4, ShortestGap.Ticks, LongestGap.Ticks));
                write($"{title}: {(int)(100 * done)}%, {left}");
            }
        }
    }
}
