using System.Runtime.InteropServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>A site's neighbours lie far apart, and with small pages each costs an address translation.</summary>
internal static unsafe partial class HugePages
{
    private const long Size = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Asks Linux to back a range with huge pages. It is only a hint, so a refusal does not matter.</summary>
    public static void Request(void* start, long bytes)
    {
        var (first, end) = (((long)start + Size - 1) & -Size, ((long)start + bytes) & -Size);
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise((nint)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
