using System.Globalization;
using System.IO.Hashing;
using System.Numerics;

namespace ContractionCompiler.Runtime.Files;

/// <summary>The XOR over sites r of each site's CRC-32, rotated left by r mod 29 (A) and by r mod 31 (B).</summary>
internal readonly record struct ScidacChecksum(uint A, uint B)
{
    public const string RecordType = "scidac-checksum";

    /// <summary>The checksum of two sets of sites together.</summary>
    public static ScidacChecksum operator ^(ScidacChecksum x, ScidacChecksum y) => new(x.A ^ y.A, x.B ^ y.B);

    /// <summary>The checksum of consecutive sites, from their bytes as stored.</summary>
    public static ScidacChecksum Of(long firstSite, ReadOnlySpan<byte> sites, int bytesPerSite)
    {
        uint a = 0, b = 0;
        for (var site = firstSite; !sites.IsEmpty; site++, sites = sites[bytesPerSite..])
        {
            var crc = Crc32.HashToUInt32(sites[..bytesPerSite]);
            a ^= BitOperations.RotateLeft(crc, (int)(site % 29));
            b ^= BitOperations.RotateLeft(crc, (int)(site % 31));
        }

        return new(a, b);
    }

    public static ScidacChecksum Read(LimeFile lime, LimeRecord record)
    {
        var xml = lime.Xml(record);
        return new(Sum("suma"), Sum("sumb"));

        uint Sum(string name) =>
            uint.TryParse(xml[name].FirstOrDefault(), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var sum)
                ? sum
                : throw lime.File.Error($"Its checksum record at byte {record.Offset} is damaged: it has no '{name}'.");
    }

    public string ToXml() => """<?xml version="1.0" encoding="UTF-8"?><scidacChecksum><version>1.0</version>"""
        + $"<suma>{A:x}</suma><sumb>{B:x}</sumb></scidacChecksum>";

    public override string ToString() => $"{A:x} {B:x}";
}
