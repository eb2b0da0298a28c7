using System.Buffers.Binary;
using System.Text;

namespace ContractionCompiler.Runtime.Files;

/// <summary>A record's place in its message.</summary>
[Flags]
internal enum LimeFlags : ushort
{
    None = 0,
    Closes = 0x4000,
    Opens = 0x8000,
}

/// <summary>Appends LIME records to a stream.</summary>
internal static class LimeWriter
{
    private const ushort Version = 1;

    public static void Write(Stream stream, string type, string text, LimeFlags flags = LimeFlags.None) =>
        Write(stream, type, Encoding.UTF8.GetBytes(text), flags);

    public static void Write(Stream stream, string type, byte[] data, LimeFlags flags = LimeFlags.None) =>
        Write(stream, type, data.Length, body => body.Write(data), flags);

    /// <summary>Writes a record whose <paramref name="length"/> bytes come piecewise.</summary>
    public static void Write(
        Stream stream, string type, long length, Action<Stream> writeData, LimeFlags flags = LimeFlags.None)
    {
        Span<byte> header = stackalloc byte[LimeFile.HeaderBytes];
        LimeFile.Magic.CopyTo(header);
        BinaryPrimitives.WriteUInt16BigEndian(header[4..], Version);
        BinaryPrimitives.WriteUInt16BigEndian(header[6..], (ushort)flags);
        BinaryPrimitives.WriteInt64BigEndian(header[LimeFile.LengthAt..], length);
        Encoding.ASCII.GetBytes(type, header[LimeFile.TypeAt..]);
        stream.Write(header);
        writeData(stream);
        stream.Write(new byte[LimeFile.Padding(length)]);
    }
}
