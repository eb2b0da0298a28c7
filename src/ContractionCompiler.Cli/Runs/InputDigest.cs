using System.Security.Cryptography;

namespace ContractionCompiler.Cli.Runs;

/// <summary>
/// Tells whether an input has changed. Reading terabytes to find that out would cost as much as the contraction, so
/// a large input is known by its files' sizes and times and by blocks spread evenly through them.
/// </summary>
internal static class InputDigest
{
    public const long LargestReadWhole = 64 << 20;

    private const int Blocks = 256;
    private const int BlockBytes = 16 << 10;

    public static string Of(string path)
    {
        FileInfo[] files = Directory.Exists(path)
            ? [.. Directory.GetFiles(path, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Select(Real)]
            : [Real(path)];
        return files.Sum(file => file.Length) <= LargestReadWhole ? FileHash.Of(path) : Sampled(files);
    }

    private static FileInfo Real(string path)
    {
        using var opened = InputFile.Open(path);
        return File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
    }

    private static string Sampled(FileInfo[] files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[BlockBytes];
        var blocksEach = Math.Max(2, Blocks / files.Length);
        foreach (var file in files)
        {
            hash.AppendData(BitConverter.GetBytes(file.Length));
            hash.AppendData(BitConverter.GetBytes(file.LastWriteTimeUtc.Ticks / TimeSpan.TicksPerSecond));
            using var handle = File.OpenHandle(file.FullName);
            for (var k = 0; k < blocksEach; k++)
            {
                var offset = Math.Max(0, file.Length - BlockBytes) * k / (blocksEach - 1);
                hash.AppendData(block, 0, RandomAccess.Read(handle, block, offset));
            }
        }

        return $"sampled:{Convert.ToHexStringLower(hash.GetHashAndReset())}";
    }
}
