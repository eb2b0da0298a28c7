using System.Diagnostics;
using System.Globalization;

namespace ContractionCompiler;

/// <summary>
/// A hidden name under which a result is written before it is renamed into place. The name holds the machine and the
/// process, so that runs never share one and what a killed run left behind can be recognised.
/// </summary>
internal sealed class Staging : IDisposable
{
    private const string Suffix = ".partial";

    private static readonly string Prefix = $".{Environment.MachineName}.";
    private static int count;

    private readonly List<string> createdFolders = [];

    /// <summary>Reserves a name in <paramref name="folder"/>, which is created if need be.</summary>
    public Staging(string folder)
    {
        for (var parent = folder; !Directory.Exists(parent); parent = System.IO.Path.GetDirectoryName(parent)!)
        {
            createdFolders.Add(parent);
        }

        Directory.CreateDirectory(folder);
        RemoveAbandoned(folder);
        var name = $"{Prefix}{Environment.ProcessId}.{Interlocked.Increment(ref count)}{Suffix}";
        Path = System.IO.Path.Combine(folder, name);
        Remove(Path);
    }

    public string Path { get; }

    /// <summary>The full path that a result should take, following links so that they survive.</summary>
    public static string Resolve(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new InputException($"'{path}' cannot be the name of a result.");
        }

        var file = new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
        var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
        var isDevice = System.IO.Path.GetDirectoryName(target) == "/dev"
            || target.StartsWith("/proc/", StringComparison.Ordinal);
        return isDevice
            ? throw InputException.In(path, "A result cannot be written to a device. Give the name of a file.")
            : target;
    }

    /// <summary>Runs the first step of writing, where a failure means that the user named an unusable place.</summary>
    public static T Begin<T>(string path, Func<T> step, int retries = 3)
    {
        try
        {
            return step();
        }
        catch (DirectoryNotFoundException) when (retries > 0)
        {
            // Another run that made the folder may have just tidied it away.
            return Begin(path, step, retries - 1);
        }
        catch (UnauthorizedAccessException error)
        {
            throw InputException.In(path, "Permission to write there was denied.", error);
        }
        catch (IOException error)
        {
            throw IsDiskFull(error) ? Failure(path, error) : InputException.In(path, Explain(error), error);
        }
    }

    /// <summary>The same failure under the name that the user gave, not the hidden one.</summary>
    public static IOException Failure(string path, IOException error) => new($"{path}: {Explain(error)}", error);

    /// <summary>Removes whatever was not renamed into place, and the folders made only to hold it.</summary>
    public void Dispose()
    {
        Remove(Path);
        foreach (var folder in createdFolders)
        {
            Attempt(() => Directory.Delete(folder, recursive: false));
        }
    }

    private static string Explain(IOException error) =>
        IsDiskFull(error) ? "It cannot be written: the disk is full." : $"It cannot be written. {error.Message}";

    // ENOSPC, EDQUOT and Windows' ERROR_DISK_FULL.
    private static bool IsDiskFull(IOException error) => error.HResult is 28 or 122 or unchecked((int)0x80070070);

    private static void RemoveAbandoned(string folder)
    {
        foreach (var path in Directory.GetFileSystemEntries(folder, $"{Prefix}*{Suffix}"))
        {
            if (System.IO.Path.GetFileName(path)[Prefix.Length..].Split('.') is [var owner, _, _]
                && int.TryParse(owner, CultureInfo.InvariantCulture, out var process)
                && !IsRunning(process))
            {
                Remove(path);
            }
        }
    }

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static void Remove(string path)
    {
        if (Directory.Exists(path))
        {
            Attempt(() => Directory.Delete(path, recursive: true));
        }
        else
        {
            Attempt(() => File.Delete(path));
        }
    }

    /// <summary>Tidies up without hiding the failure that made it necessary.</summary>
    public static void Attempt(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Debug.WriteLine(error.Message);
        }
    }
}
