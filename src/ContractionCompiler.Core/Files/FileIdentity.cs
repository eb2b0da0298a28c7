using System.Runtime.InteropServices;
using System.Text;

namespace ContractionCompiler;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FileIdentity
{
    /// <summary>A text that all names of a file share, or null if there is no such file.</summary>
    public static string? Of(string path) => !File.Exists(path) ? null : Inode(path) ?? RealPath(path);

    // Only the inode shows a hard link. Unlike stat, statx has one layout on every processor.
    private static string? Inode(string path)
    {
        const int CurrentFolder = -100, WantInode = 0x100, InodeAt = 32, DeviceAt = 136;
        var status = new byte[256];
        try
        {
            return OperatingSystem.IsLinux()
                && Statx(CurrentFolder, Encoding.UTF8.GetBytes($"{path}\0"), 0, WantInode, status) == 0
                && (BitConverter.ToInt32(status) & WantInode) != 0
                    ? $"{BitConverter.ToUInt64(status, DeviceAt)}:{BitConverter.ToUInt64(status, InodeAt)}"
                    : null;
        }
        catch (Exception old) when (old is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    private static string RealPath(string path)
    {
        var entry = new FileInfo(Path.GetFullPath(path));
        var real = entry.LinkTarget is not null ? RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
            : entry.DirectoryName is { } parent ? Path.Combine(RealPath(parent), entry.Name)
            : entry.FullName;
        return OperatingSystem.IsLinux() ? real : real.ToUpperInvariant();
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int mask, [Out] byte[] status);
}
