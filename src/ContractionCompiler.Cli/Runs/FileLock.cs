namespace ContractionCompiler.Cli.Runs;

/// <summary>
/// Keeps two runs in one folder from doing the same work. The system releases the lock of a process that is killed.
/// Some cluster file systems have no locks, so no result's correctness rests on one.
/// </summary>
internal static class FileLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>The lock, or null if another holds it.</summary>
    public static IDisposable? TryTake(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return File.OpenHandle(
                path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (IsHeld(error))
        {
            return null;
        }
    }

    public static IDisposable Take(string path, CancellationToken cancellation)
    {
        IDisposable? taken;
        while ((taken = TryTake(path)) is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Pause);
        }

        return taken;
    }

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static bool IsHeld(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);
}
