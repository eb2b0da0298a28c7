using System.Runtime.CompilerServices;
using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>
/// What PureHDF reads a file through. It trusts a file's structure, so damage can send it round a loop or down an
/// endless recursion; every such path reads, and is stopped here. The stream also notes where data were found.
/// </summary>
internal sealed class Hdf5Stream(BinaryFile file) : Stream, IDatasetStream
{
    private readonly byte[] page = new byte[4096];
    private readonly HashSet<long> checkedBlocks = [];
    private long pageStart;
    private int pageLength;
    private long structureBytes;
    private long lastJump;

    /// <summary>Where a dataset's values were last read, or null if this operation has read none.</summary>
    public long? DataOffset { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position { get; set; }

    public void BeginOperation() => (structureBytes, DataOffset) = (0, null);

    public void ReadDataset(Span<byte> buffer)
    {
        DataOffset = Position;
        file.Read(Position, buffer);
        Position += buffer.Length;
    }

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        file.RefuseIfCut(Position, buffer.Length);
        if ((structureBytes += buffer.Length) > Hdf5Structure.MostBytes)
        {
            throw file.Error($"It is damaged: its HDF5 structure runs on past {Hdf5Structure.MostBytes} bytes.");
        }

        if (Position == lastJump && !checkedBlocks.Contains(Position))
        {
            Hdf5Structure.Check(file, Position);
            checkedBlocks.Add(Position);
        }

        if (Position < pageStart || Position >= pageStart + pageLength)
        {
            (pageStart, pageLength) = (Position, (int)Math.Min(page.Length, Length - Position));
            file.Read(pageStart, page.AsSpan(0, pageLength));
        }

        var count = (int)Math.Min(buffer.Length, pageStart + pageLength - Position);
        page.AsSpan((int)(Position - pageStart), count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        lastJump = Position =
            offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
