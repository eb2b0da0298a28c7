using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using PureHDF;

namespace ContractionCompiler.Runtime.Files.Hdf5;

/// <summary>A CRC-32 of what a file means, not of its bytes, so that it survives repacking by HDF5's tools.</summary>
internal sealed class Fingerprint
{
    private const string Attribute = "crc32";

    private readonly Crc32 crc = new();

    private string Hex => $"{crc.GetCurrentHashAsUInt32():x8}";

    /// <summary>Adds numbers as little-endian bytes.</summary>
    public Fingerprint Add<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        crc.Append(MemoryMarshal.AsBytes(values));
        return this;
    }

    /// <summary>Adds texts as UTF-8, each followed by a zero byte.</summary>
    public Fingerprint Add(IEnumerable<string> texts) =>
        Add<byte>(Encoding.UTF8.GetBytes(string.Concat(texts.Select(text => $"{text}\0"))));

    public void Seal(H5File root) => root.Attributes[Attribute] = Hex;

    public void Verify(Hdf5File file)
    {
        if (file.Attribute("/", Attribute) is not [var stored] || stored != Hex)
        {
            throw file.File.Error("It is damaged, or was edited: its contents do not match its checksum.");
        }
    }
}
