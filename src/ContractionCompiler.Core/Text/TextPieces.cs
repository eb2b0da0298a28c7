namespace ContractionCompiler;

/// <summary>A text file, plain or gzipped, decoded some lines at a time so that its size costs no memory.</summary>
internal sealed class TextPieces : IDisposable
{
    // The first piece has room for any title and header. The others stay off the heap of large objects.
    private const int FirstBytes = 1 << 20;
    private const int LaterBytes = 1 << 15;

    private readonly FileStream file;
    private readonly Stream source;
    private readonly int largestSize;
    private readonly MemoryStream held = new();
    private readonly byte[] block = new byte[LaterBytes];
    private long bytesRead;
    private bool hasEnded;

    /// <summary>Opens a file and reads its first piece, which is all of it if <paramref name="whole"/>.</summary>
    public TextPieces(string path, int largestSize = TextFile.LargestSize, bool whole = false)
    {
        (Path, this.largestSize) = (path, largestSize);
        source = file = InputFile.Open(path);
        try
        {
            RefuseIfLarger(file.CanSeek ? file.Length : 0);
            ReadBlock();
            if (Held.StartsWith(Gzip.Magic))
            {
                (source, bytesRead, hasEnded) = (Gzip.Unpack(Held, file), 0, false);
                held.SetLength(0);
                ReadBlock();
            }

            Take(whole || TextFile.IsWide(Held) ? int.MaxValue : FirstBytes);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The current piece. Every line ends in a line feed alone.</summary>
    public string Text { get; private set; } = "";

    /// <summary>Whether the piece was not Unicode, so that its letters beyond ASCII are uncertain.</summary>
    public bool IsLegacy { get; private set; }

    /// <summary>The line on which the piece starts, counted from 1.</summary>
    public int Line { get; private set; } = 1;

    private Span<byte> Held => held.GetBuffer().AsSpan(0, (int)held.Length);

    /// <summary>Moves on to the next piece; false if there is none.</summary>
    public bool Advance()
    {
        if (hasEnded)
        {
            return false;
        }

        Line += Text.AsSpan().Count('\n');
        Take(LaterBytes);
        return true;
    }

    /// <summary>The lines from this piece to the end of the file.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        do
        {
            foreach (var (index, text) in Text.TrimEnd('\n').Split('\n').Index())
            {
                yield return (Line + index, text);
            }
        }
        while (Advance());
    }

    public void Dispose()
    {
        source.Dispose();
        file.Dispose();
    }

    private void Take(long least)
    {
        int length;
        do
        {
            while (!hasEnded && held.Length < least)
            {
                ReadBlock();
            }

            length = hasEnded ? Held.Length : Held.LastIndexOf((byte)'\n') + 1;
            least = 2 * held.Length;
        }
        while (!hasEnded && (length == 0 || EndsInQuotes(Held[..length])));

        (Text, IsLegacy) = TextFile.Decode(Path, Held[..length]);
        Held[length..].CopyTo(Held);
        held.SetLength(held.Length - length);
    }

    private static bool EndsInQuotes(ReadOnlySpan<byte> bytes) => bytes.Count((byte)'"') % 2 == 1;

    private void ReadBlock()
    {
        const string Damaged = "It is compressed with gzip, and is cut short or damaged.";
        try
        {
            var count = source.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
            RefuseIfLarger(bytesRead += count);
            held.Write(block, 0, count);
            hasEnded = count < block.Length;
        }
        catch (InvalidDataException error)
        {
            throw InputException.In(Path, Damaged, error);
        }

        if (hasEnded && source != file)
        {
            var isWhole = Held.EndsWith(Gzip.Seal);
            held.SetLength(isWhole ? held.Length - Gzip.Seal.Length : throw InputException.In(Path, Damaged));
        }
    }

    private void RefuseIfLarger(long size)
    {
        if (size > largestSize)
        {
            throw InputException.In(Path, $"It is larger than {largestSize} bytes, the limit for such a file.");
        }
    }
}
