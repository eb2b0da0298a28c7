using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ContractionCompiler.Cli.Tests;

/// <summary>The tool in a process of its own, for trying signals, launchers and full disks.</summary>
internal sealed class WickcProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    /// <param name="line">A whole command line, which holds <see cref="Tool"/> somewhere.</param>
    public WickcProcess(params string[] line)
    {
        var start = new ProcessStartInfo(line[0], line[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A killed runtime would leave its diagnostic pipes in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        process = Process.Start(start)!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public static string[] Tool { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "wickc.dll"),
    ];

    public int Id => process.Id;

    public static WickcProcess Start(params string[] arguments) => new([.. Tool, .. arguments]);

    public static Wickc Run(params string[] line)
    {
        using var running = new WickcProcess(line);
        return running.Wait();
    }

    public static string? OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public Wickc Wait()
    {
        Assert.True(process.WaitForExit(Patience), "The tool has hung.");
        return new Wickc(process.ExitCode, output.Result, error.Result);
    }

    public void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => process.WaitForExit(2) || condition(), Patience), "The tool has hung.");

    /// <summary>Sends SIGKILL after a while, and says whether the process was still there to get it.</summary>
    public bool KillAfter(TimeSpan delay)
    {
        var running = !process.WaitForExit(delay);
        process.Kill();
        process.WaitForExit();
        return running;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    [ModuleInitializer]
    internal static void KeepTheCacheOutOfTheHomeFolder() =>
        Environment.SetEnvironmentVariable("WICKC_CACHE", Path.Combine(AppContext.BaseDirectory, "spec-cache"));
}
