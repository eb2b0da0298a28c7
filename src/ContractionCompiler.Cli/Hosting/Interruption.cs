using System.Runtime.InteropServices;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>
/// Turns Ctrl-C and a scheduler's SIGTERM into cancellation, so that unfinished files are removed. A second signal,
/// or work that does not stop in time, ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt),
    ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
        new Thread(ExitAfterGrace) { IsBackground = true }.Start();
    }

    private static void ExitAfterGrace()
    {
        Thread.Sleep(Grace);
        Console.Error.WriteLine(Failure.Of(new OperationCanceledException()).Message);
        Environment.Exit(ExitStatus.Failure);
    }
}
