using Microsoft.Win32.SafeHandles;

namespace ContractionCompiler.Runtime.Files;

/// <summary>A file that any number of threads read at once, each at a place of its own.</summary>
internal sealed class BinaryFile : IDisposable
{
    private readonly FileStream stream;
    private readonly SafeFileHandle handle;

    private BinaryFile(string path, FileStream stream)
    {
        (Path, this.stream) = (path, stream);
        (handle, Length) = (stream.SafeFileHandle, stream.Length);
    }

    public string Path { get; }

    public long Length { get; }

    public static BinaryFile Open(string path)
    {
        var stream = InputFile.Open(path);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw InputException.In(path, "Binary data cannot be read from a pipe. Save it to a file first.");
        }

        return new BinaryFile(path, stream);
    }

    /// <summary>Whether a file has the given bytes at an offset. A pipe is left unread, and has none.</summary>
    public static bool Holds(string path, long offset, ReadOnlySpan<byte> signature)
    {
        using var stream = InputFile.Open(path);
        Span<byte> found = stackalloc byte[signature.Length];
        return stream.CanSeek
            && RandomAccess.Read(stream.SafeFileHandle, found, offset) == found.Length
            && found.SequenceEqual(signature);
    }

    public void Read(long offset, Span<byte> destination)
    {
        RefuseIfCut(offset, destination.Length);
        while (!destination.IsEmpty)
        {
            var count = RandomAccess.Read(handle, destination, offset);
            destination = count > 0 ? destination[count..] : throw Error("It shrank while it was being read.");
            offset += count;
        }
    }

    public void RefuseIfCut(long offset, long length)
    {
        if (offset < 0 || length < 0 || length > Length - offset)
        {
            throw Error($"It is cut short or damaged: it has {Length} bytes, "
                + $"but should hold {(ulong)length} bytes from byte {(ulong)offset}.");
        }
    }

    public InputException Error(string problem, Exception? cause = null) => InputException.In(Path, problem, cause);

    public void Dispose() => stream.Dispose();
}
