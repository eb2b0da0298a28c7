using System.Numerics;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>Writes a <see cref="ChecksummedArray"/>. Create it before the file's writer begins.</summary>
internal sealed class ChecksummedArrayWriter
{
    private readonly Hdf5Writer writer;
    private readonly string name;
    private readonly string table;
    private readonly ComplexEncoding encoding;
    private readonly int runLength;

    public ChecksummedArrayWriter(
        Hdf5Writer writer, string name, ComplexEncoding encoding, int[] shape, int leadingAxes, string? table = null)
    {
        (this.writer, this.name, this.encoding) = (writer, name, encoding);
        this.table = table ?? ChecksummedArray.TableName(name);
        runLength = shape[leadingAxes..].Aggregate((product, extent) => product * extent);
        writer.Reserve(name, encoding, shape);
        writer.Reserve<uint>(this.table, shape[..leadingAxes]);
    }

    /// <summary>Writes whole runs, from the <paramref name="first"/> number on.</summary>
    public void Write(long first, ReadOnlySpan<Complex> values)
    {
        using var bytes = new Rented<byte>(values.Length * encoding.Size);
        encoding.Encode(values, bytes.Span);
        writer.Write<byte>(name, first * encoding.Size, bytes.Span);
        writer.Write<uint>(table, first / runLength, ChecksummedArray.Checksums(bytes.Span, values.Length / runLength));
    }
}
