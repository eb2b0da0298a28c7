using System.Text;
using System.Text.Unicode;

namespace ContractionCompiler;

/// <summary>Reads text as editors and spreadsheets save it.</summary>
internal static class TextFile
{
    /// <summary>The largest text file that is read, in bytes.</summary>
    public const int LargestSize = 1_000_000_000;

    private const int SampleBytes = 4096;

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] WideEncodings =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    private static readonly Encoding StrictUtf8 = new UTF8Encoding(true, throwOnInvalidBytes: true);

    /// <summary>
    /// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in Windows-1252.
    /// It may be gzipped. Every line ends in a line feed alone.
    /// </summary>
    public static string Read(string path, int largestSize = LargestSize)
    {
        using var file = new TextPieces(path, largestSize, whole: true);
        return file.Text;
    }

    /// <summary>Whether a file that starts so is in UTF-16 or UTF-32.</summary>
    internal static bool IsWide(ReadOnlySpan<byte> start) => FindUnicode(start) is not (null or UTF8Encoding);

    /// <summary>The text, and whether it was not Unicode, so that its letters beyond ASCII are uncertain.</summary>
    internal static (string Text, bool IsLegacy) Decode(string path, ReadOnlySpan<byte> bytes)
    {
        var unicode = FindUnicode(bytes);
        var text = unicode is null ? GetLegacyString(bytes) : GetString(path, bytes, unicode);

        // DOS programs end a file with Ctrl-Z, and joining files leaves byte-order marks within.
        text = text.TrimEnd('\u001A').Replace("\uFEFF", "", StringComparison.Ordinal);
        return text.Contains('\0')
            ? throw InputException.In(path, $"This is not a text file.{BinaryHint(bytes)}")
            : (text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'), unicode is null);
    }

    private static Encoding? FindUnicode(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in WideEncodings)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        foreach (var encoding in WideEncodings)
        {
            if (IsMostlyAscii(bytes[..Math.Min(bytes.Length, SampleBytes)], encoding))
            {
                return encoding;
            }
        }

        return bytes.StartsWith(StrictUtf8.Preamble) || Utf8.IsValid(bytes) ? StrictUtf8 : null;
    }

    // With no mark, a wide encoding shows in the zeros that pad each ASCII character.
    private static bool IsMostlyAscii(ReadOnlySpan<byte> sample, Encoding encoding)
    {
        var width = encoding.Preamble.Length;
        var low = encoding.Preamble[0] == 0xFF ? 0 : width - 1;
        var ascii = 0;
        for (var k = 0; k + width <= sample.Length; k += width)
        {
            var unit = sample.Slice(k, width);
            ascii += unit[low] is > 0 and < 128 && unit.Count((byte)0) == width - 1 ? 1 : 0;
        }

        return 2 * ascii * width > sample.Length;
    }

    private static string GetString(string path, ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            throw InputException.In(
                path, $"It starts as {encoding.WebName} text, but is cut or damaged at byte {error.Index}.", error);
        }
    }

    // Only the bytes that are not UTF-8 are taken as Windows-1252, so one pasted letter does not garble the rest.
    private static string GetLegacyString(ReadOnlySpan<byte> bytes)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var (text, length) = (new char[bytes.Length], 0);
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            var stray = bytes[read..Math.Min(read + 1, bytes.Length)];
            length += written + windows.GetChars(stray, text.AsSpan(length + written));
            bytes = bytes[(read + stray.Length)..];
        }

        return new string(text, 0, length);
    }

    private static string BinaryHint(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            " It looks like a workbook or an archive: save the table as CSV.",
        [0xFD, (byte)'7', (byte)'z', ..] or [(byte)'B', (byte)'Z', (byte)'h', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
            " It is compressed, and only gzip can be read: unpack it first.",
        _ => "",
    };
}
