using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Scheduling;
using Microsoft.Win32.SafeHandles;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Disk space that is reserved at once and disappears with the process, even if that is killed.</summary>
internal sealed class ScratchFile : IDisposable
{
    private readonly SafeFileHandle file;

    public ScratchFile(string? folder, long bytes, string what = "The meson fields")
    {
        folder ??= Path.GetTempPath();
        var path = Path.Combine(folder, $"wickc-fields-{Guid.NewGuid():N}");
        try
        {
            file = File.OpenHandle(
                path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, FileOptions.DeleteOnClose, bytes);
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var problem = $"{what} that do not fit in memory need {ByteSize.FormatUp(bytes)} of scratch "
                + $"space here. Give another folder with --scratch, or raise --memory. {error.Message}";
            throw InputException.In(folder, problem, error);
        }
    }

    public void Write(long offset, ReadOnlySpan<Complex> values) =>
        RandomAccess.Write(file, MemoryMarshal.AsBytes(values), offset);

    public void Read(long offset, Span<Complex> values)
    {
        for (var rest = MemoryMarshal.AsBytes(values); !rest.IsEmpty;)
        {
            var read = RandomAccess.Read(file, rest, offset);
            rest = read > 0 ? rest[read..] : throw new EndOfStreamException("The scratch file was cut short.");
            offset += read;
        }
    }

    public void Dispose() => file.Dispose();
}
