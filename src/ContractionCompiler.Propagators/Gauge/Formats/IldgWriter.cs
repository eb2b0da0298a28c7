using System.Numerics;
using ContractionCompiler.Runtime.Files;
using static System.FormattableString;
using static ContractionCompiler.Propagators.Gauge.ColourMatrix;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>Writes ILDG in double precision, with the SciDAC records that Chroma, MILC and Grid look for.</summary>
internal static class IldgWriter
{
    private const string Declaration = """<?xml version="1.0" encoding="UTF-8"?>""";
    private const int LinkEntries = Colours * Colours;
    private const int SiteEntries = Geometry.Dimensions * LinkEntries;

    private static readonly ComplexEncoding Encoding = new(IsSingle: false, IsBigEndian: true);

    public static ScidacChecksum Checksum(GaugeField field) => WriteLinks(Stream.Null, field);

    public static void Write(Stream stream, GaugeField field, string name)
    {
        var (x, y, z, t) = field.Lattice;
        var info = Invariant($"{Declaration}<usqcdInfo><version>1.0</version><plaq>{field.Plaquette():F15}</plaq>")
            + Invariant($"<linktr>{field.LinkTrace():F15}</linktr><info></info></usqcdInfo>");
        var file = $"{Declaration}<scidacFile><version>1.1</version><spacetime>4</spacetime>"
            + $"<dims>{x} {y} {z} {t} </dims><volfmt>0</volfmt></scidacFile>";
        var record = $"{Declaration}<scidacRecord><version>1.1</version><date>unrecorded</date>"
            + "<recordtype>0</recordtype><datatype>QDP_D3_ColorMatrix</datatype><precision>D</precision>"
            + "<colors>3</colors><spins>1</spins><typesize>144</typesize><datacount>4</datacount></scidacRecord>";
        var format = $"""{Declaration}<ildgFormat xmlns="http://www.lqcd.org/ildg"><version>1.0</version>"""
            + "<field>su3gauge</field><precision>64</precision>"
            + $"<lx>{x}</lx><ly>{y}</ly><lz>{z}</lz><lt>{t}</lt></ildgFormat>";

        LimeWriter.Write(stream, LimeFormat.PrivateFile, file, LimeFlags.Opens);
        LimeWriter.Write(stream, LimeFormat.UserFile, info, LimeFlags.Closes);
        LimeWriter.Write(stream, LimeFormat.PrivateRecord, record, LimeFlags.Opens);
        LimeWriter.Write(stream, LimeFormat.UserRecord, info);
        LimeWriter.Write(stream, LimeFormat.IldgFormat, format);
        LimeWriter.Write(stream, "ildg-data-lfn", name);

        ScidacChecksum checksum = default;
        var length = field.Lattice.Sites * SiteEntries * Encoding.Size;
        LimeWriter.Write(stream, LimeFormat.IldgData, length, body => checksum = WriteLinks(body, field));
        LimeWriter.Write(stream, ScidacChecksum.RecordType, checksum.ToXml(), LimeFlags.Closes);
    }

    private static ScidacChecksum WriteLinks(Stream stream, GaugeField field)
    {
        ScidacChecksum checksum = default;
        var (entries, bytes) = (new Complex[SiteEntries], new byte[SiteEntries * Encoding.Size]);
        for (var site = 0; site < field.Geometry.Sites; site++)
        {
            for (var k = 0; k < entries.Length; k++)
            {
                entries[k] = field[site, k / LinkEntries][k / Colours % Colours, k % Colours];
            }

            Encoding.Encode(entries, bytes);
            checksum ^= ScidacChecksum.Of(site, bytes, bytes.Length);
            stream.Write(bytes);
        }

        return checksum;
    }
}
