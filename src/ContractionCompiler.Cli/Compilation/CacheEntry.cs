using System.Security.Cryptography;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>A compiled spec as it is cached: its fields in order, and then their SHA-256.</summary>
/// <param name="Opened">As <see cref="SpecFile.Opened"/>.</param>
/// <param name="Image">The assembly.</param>
internal sealed record CacheEntry(
    string ClassName, IReadOnlyList<string> Warnings, IReadOnlyDictionary<string, string?> Opened, byte[] Image)
{
    /// <summary>The entry, or null if the bytes are damaged.</summary>
    public static CacheEntry? Decode(byte[] bytes)
    {
        var length = bytes.Length - SHA256.HashSizeInBytes;
        if (length < 0 || !bytes.AsSpan(length).SequenceEqual(SHA256.HashData(bytes.AsSpan(0, length))))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        var className = reader.ReadString();
        var warnings = Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString()).ToList();
        var opened = Enumerable.Range(0, reader.ReadInt32())
            .ToDictionary(_ => reader.ReadString(), _ => reader.ReadString() is { Length: > 0 } hash ? hash : null);
        return new CacheEntry(className, warnings, opened, reader.ReadBytes(reader.ReadInt32()));
    }

    public byte[] Encode()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(ClassName);
        writer.Write(Warnings.Count);
        Warnings.ToList().ForEach(writer.Write);
        writer.Write(Opened.Count);
        foreach (var (path, hash) in Opened)
        {
            writer.Write(path);
            writer.Write(hash ?? "");
        }

        writer.Write(Image.Length);
        writer.Write(Image);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }
}
