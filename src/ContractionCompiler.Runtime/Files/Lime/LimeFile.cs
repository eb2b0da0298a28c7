using System.Buffers.Binary;
using System.Text;
using System.Xml;

namespace ContractionCompiler.Runtime.Files;

/// <summary>A record's type, and where its data lie.</summary>
internal sealed record LimeRecord(string Type, long Offset, long Length);

/// <summary>The container of ILDG, SciDAC and Hadrons files: typed records, each behind a 144-byte header.</summary>
internal sealed class LimeFile : IDisposable
{
    public const int HeaderBytes = 144;
    public const int LengthAt = 8;
    public const int TypeAt = 16;

    private const int LongestText = 1 << 20;
    private const int MostRecords = 1_000_000;

    private LimeFile(BinaryFile file) => (File, Records) = (file, ReadRecords(file));

    public static ReadOnlySpan<byte> Magic => [0x45, 0x67, 0x89, 0xAB];

    public BinaryFile File { get; }

    public IReadOnlyList<LimeRecord> Records { get; }

    public static bool Recognises(string path) => BinaryFile.Holds(path, 0, Magic);

    public static LimeFile Open(string path) => BinaryFile.Open(path).HandTo(file => new LimeFile(file));

    /// <summary>The zeros that follow a record's data, to reach a multiple of 8 bytes.</summary>
    public static int Padding(long length) => (int)(-length & 7);

    public LimeRecord? Find(string type) => Records.FirstOrDefault(record => record.Type == type);

    public string Text(LimeRecord record)
    {
        if (record.Length > LongestText)
        {
            throw File.Error($"Its record '{record.Type}' has {record.Length} bytes; the limit is {LongestText}.");
        }

        var bytes = new byte[record.Length];
        File.Read(record.Offset, bytes);
        return UpToNul(bytes);
    }

    /// <summary>The trimmed texts of a record's XML elements, by their names with no namespace.</summary>
    public ILookup<string, string> Xml(LimeRecord record)
    {
        var texts = new List<(string Element, string Text)>();
        try
        {
            using var reader = XmlReader.Create(new StringReader(Text(record).Trim()));
            for (var element = ""; reader.Read();)
            {
                if (reader.NodeType == XmlNodeType.Text)
                {
                    texts.Add((element, reader.Value.Trim()));
                }

                element = reader.NodeType == XmlNodeType.Element ? reader.LocalName : "";
            }
        }
        catch (XmlException error)
        {
            throw File.Error($"The XML of its record '{record.Type}' at byte {record.Offset} is damaged.", error);
        }

        return texts.ToLookup(text => text.Element, text => text.Text);
    }

    public void Dispose() => File.Dispose();

    private static List<LimeRecord> ReadRecords(BinaryFile file)
    {
        var records = new List<LimeRecord>();
        Span<byte> header = stackalloc byte[HeaderBytes];
        for (var offset = 0L; offset < file.Length;)
        {
            file.Read(offset, header);
            if (!header.StartsWith(Magic))
            {
                throw file.Error($"It is damaged: no LIME record starts at byte {offset}.");
            }

            var length = BinaryPrimitives.ReadInt64BigEndian(header[LengthAt..]);
            file.RefuseIfCut(offset + HeaderBytes, length);
            records.Add(new LimeRecord(UpToNul(header[TypeAt..]), offset + HeaderBytes, length));
            offset += HeaderBytes + length + Padding(length);
            if (records.Count > MostRecords)
            {
                throw file.Error($"It has more than {MostRecords} records, which is the limit.");
            }
        }

        return records;
    }

    private static string UpToNul(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is var end and >= 0 ? bytes[..end] : bytes);
}
