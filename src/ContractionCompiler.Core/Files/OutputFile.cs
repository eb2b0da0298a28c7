using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ContractionCompiler;

/// <summary>
/// A file that appears whole or not at all. It is written under a hidden name and renamed by <see cref="Commit"/>;
/// disposing of it before then leaves nothing behind, and an earlier file of that name untouched.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string name;
    private readonly string target;
    private readonly Staging staging;
    private readonly SafeFileHandle handle;

    private OutputFile(string path)
    {
        name = path;
        target = Staging.Resolve(path);
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            throw InputException.In(path, "This is a folder. Give the name of the file to write.");
        }

        InputGuard.RefuseToReplace(path);
        staging = new Staging(Path.GetDirectoryName(target)!);
        Stream = new FileStream(staging.Path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, BufferBytes);
        handle = Stream.SafeFileHandle;
    }

    /// <summary>Where to write the contents. It can seek and read. Leave it open.</summary>
    public FileStream Stream { get; }

    /// <summary>Starts a file, and any folders above it. Call it before long work, to fail early.</summary>
    public static OutputFile Create(string path) => Staging.Begin(path, () => new OutputFile(path));

    /// <summary>Writes a whole binary file.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        using var file = Create(path);
        file.Write(write);
        file.Commit();
    }

    /// <summary>Writes a whole text file in UTF-8, with line feeds.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferBytes, leaveOpen: true) { NewLine = "\n" };
        write(writer);
        writer.Flush();
    });

    /// <summary>Writes a whole text file in UTF-8.</summary>
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Writes a part, so that a failure such as a full disk is reported under the file's own name.</summary>
    public void Write(Action<FileStream> write)
    {
        try
        {
            write(Stream);
        }
        catch (IOException error)
        {
            throw Staging.Failure(name, error);
        }
    }

    /// <summary>Writes a part at an offset, from any thread, bypassing the buffer of <see cref="Stream"/>.</summary>
    public void WriteAt(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(handle, bytes, offset);
        }
        catch (IOException error)
        {
            throw Staging.Failure(name, error);
        }
    }

    /// <summary>Flushes the contents to the disk and gives them the file's name.</summary>
    public void Commit() => Write(stream =>
    {
        InputGuard.RefuseToReplace(name);
        stream.Flush(flushToDisk: true);
        stream.Dispose();
        File.Move(staging.Path, target, overwrite: true);
    });

    /// <inheritdoc/>
    public void Dispose()
    {
        // Closing flushes, which fails again on a full disk.
        Staging.Attempt(Stream.Dispose);
        staging.Dispose();
    }
}
