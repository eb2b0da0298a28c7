using System.Security.Cryptography;
using System.Text;

namespace ContractionCompiler;

/// <summary>SHA-256 fingerprints in lower-case hex, which record what a result was made from.</summary>
internal static class FileHash
{
    /// <summary>The hash of a file, as sha256sum gives it; or of the names and contents of a folder's files.</summary>
    public static string Of(string path)
    {
        if (Directory.Exists(path))
        {
            var names = Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(path, file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal);
            return OfText(string.Concat(names.Select(name => $"{Of(Path.Combine(path, name))}  {name}\n")));
        }

        using var stream = new BufferedStream(InputFile.Open(path), 1 << 20);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>The hash of a text in UTF-8.</summary>
    public static string OfText(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
