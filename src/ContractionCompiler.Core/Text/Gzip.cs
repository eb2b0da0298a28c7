using System.IO.Compression;

namespace ContractionCompiler;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> takes a cut file for a whole one, so one more member is put behind the file's
/// own: its text, the <see cref="Seal"/>, comes out only if all before it were whole.
/// </summary>
internal static class Gzip
{
    public static ReadOnlySpan<byte> Magic => [0x1F, 0x8B];

    public static ReadOnlySpan<byte> Seal => "\0whole\0"u8;

    /// <summary>The contents, followed by the seal, of a file whose <paramref name="start"/> has been read.</summary>
    public static Stream Unpack(ReadOnlySpan<byte> start, Stream rest)
    {
        const int SealRoom = 64;
        var packed = new MemoryStream(rest.CanSeek ? checked((int)rest.Length + SealRoom) : 0);
        packed.Write(start);
        rest.CopyTo(packed);
        using (var member = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(Seal);
        }

        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress);
    }
}
