using System.Diagnostics;
using System.Reflection;

namespace ContractionCompiler.Benchmarks;

/// <summary>
/// The tool as a process, in a temporary folder with a cache of its own. The variable WICKC names another build's
/// wickc.dll to run.
/// </summary>
internal sealed class Wickc : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("wickc-benchmark-");

    private static string Tool => Environment.GetEnvironmentVariable("WICKC")
        ?? typeof(Wickc).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "wickc").Value!;

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Contracts a built-in spec from vectors.h5 to correlators.h5. Memory is sampled every 20 ms.</summary>
    public (double Seconds, long PeakBytes) Contract(string example, params string[] options)
    {
        File.WriteAllText(PathOf(example), Examples.Text(example));
        string[] arguments =
            [Tool, "contract", example, "--vectors", "light=vectors.h5", "--backend", "cpu", "--out", "correlators.h5"];
        var start = new ProcessStartInfo("dotnet", [.. arguments, .. options])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardError = true,
            Environment = { ["WICKC_CACHE"] = PathOf("cache") },
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (messages, peak) = (process.StandardError.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"wickc failed: {messages.Result}");
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            return 0;
        }
    }
}
