using System.Buffers.Binary;
using System.Numerics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>The checksum that a file states, and the one of the bytes that have been read from it so far.</summary>
internal abstract class StatedChecksum(string stated)
{
    public string Stated => stated;

    public abstract string Found { get; }

    public abstract void Add(long firstSite, ReadOnlySpan<byte> sites, GaugeHeader header);

    protected static uint Word(ReadOnlySpan<byte> bytes, int index, GaugeHeader header) => header.Encoding.IsBigEndian
        ? BinaryPrimitives.ReadUInt32BigEndian(bytes[(index * sizeof(uint))..])
        : BinaryPrimitives.ReadUInt32LittleEndian(bytes[(index * sizeof(uint))..]);
}

internal sealed class LimeChecksum(ScidacChecksum stated) : StatedChecksum(stated.ToString())
{
    private ScidacChecksum sum;

    public override string Found => sum.ToString();

    public override void Add(long firstSite, ReadOnlySpan<byte> sites, GaugeHeader header) =>
        sum ^= ScidacChecksum.Of(firstSite, sites, header.SiteBytes);
}

/// <summary>The sum of the 32-bit words, modulo 2³².</summary>
internal sealed class NerscChecksum(uint stated) : StatedChecksum($"{stated:x}")
{
    private uint sum;

    public override string Found => $"{sum:x}";

    public override void Add(long firstSite, ReadOnlySpan<byte> sites, GaugeHeader header)
    {
        for (var k = 0; k < sites.Length / sizeof(uint); k++)
        {
            sum += Word(sites, k, header);
        }
    }
}

/// <summary>The XOR of word k rotated left by k mod 29, and the same with k mod 31.</summary>
internal sealed class MilcChecksum(uint stated29, uint stated31) : StatedChecksum($"{stated29:x} {stated31:x}")
{
    private uint sum29, sum31;

    public override string Found => $"{sum29:x} {sum31:x}";

    public override void Add(long firstSite, ReadOnlySpan<byte> sites, GaugeHeader header)
    {
        var first = firstSite * header.SiteBytes / sizeof(uint);
        for (var k = 0; k < sites.Length / sizeof(uint); k++)
        {
            var word = Word(sites, k, header);
            sum29 ^= BitOperations.RotateLeft(word, (int)((first + k) % 29));
            sum31 ^= BitOperations.RotateLeft(word, (int)((first + k) % 31));
        }
    }
}
