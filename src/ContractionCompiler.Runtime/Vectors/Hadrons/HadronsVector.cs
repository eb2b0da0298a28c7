using System.Globalization;
using System.Numerics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>One vector as Hadrons writes it: a LIME message with its lattice, its data and their checksum.</summary>
internal sealed class HadronsVector
{
    private const string FormatRecord = "grid-format";
    private const string DataRecord = "ildg-binary-data";
    private const int SitesAtOnce = 2048;
    private const int Colours = 3;

    private readonly BinaryFile file;
    private readonly int index;
    private readonly long offset;
    private readonly ScidacChecksum checksum;

    private HadronsVector(LimeFile lime, int index, List<LimeRecord> records)
    {
        (file, this.index) = (lime.File, index);
        (Lattice, Encoding) = ReadFormat(lime.Xml(Only(FormatRecord)));
        var data = Only(DataRecord);
        Components = data.Length == Lattice.Sites * Colours * Encoding.Size ? Colours : IVectorSource.Components;
        if (data.Length != Lattice.Sites * SiteBytes)
        {
            throw Error($"has {data.Length} bytes, but a quark field on {Lattice} has {Lattice.Sites * SiteBytes}.");
        }

        offset = data.Offset;
        checksum = ScidacChecksum.Read(lime, Only(ScidacChecksum.RecordType));
        var label = lime.Xml(Only("scidac-record-xml"))["index"].FirstOrDefault();
        if (label != index.ToString(CultureInfo.InvariantCulture))
        {
            throw Error($"is labelled with the index '{label}'. The vectors must be in order, from 0.");
        }

        LimeRecord Only(string type) => records.FindAll(record => record.Type == type) is [var record]
            ? record
            : throw Error($"is cut short or damaged: it needs exactly one record '{type}'.");
    }

    public Lattice Lattice { get; }

    public ComplexEncoding Encoding { get; }

    /// <summary>The numbers at a site: 12 for a quark field, and 3 for an eigenvector of the Laplacian.</summary>
    public int Components { get; }

    private int SiteBytes => Components * Encoding.Size;

    /// <summary>The vectors in a file, the first of which must have the given index.</summary>
    public static List<HadronsVector> In(LimeFile lime, int firstIndex)
    {
        if (lime.Find(FormatRecord) is null)
        {
            throw lime.File.Error($"It does not hold Hadrons' vectors: it has no record '{FormatRecord}'.");
        }

        // Each vector opens with its format. Whatever comes before the first counts as part of it.
        List<List<LimeRecord>> messages = [[]];
        foreach (var record in lime.Records)
        {
            if (record.Type == FormatRecord && messages[^1].Exists(earlier => earlier.Type == FormatRecord))
            {
                messages.Add([]);
            }

            messages[^1].Add(record);
        }

        return [.. messages.Select((records, k) => new HadronsVector(lime, firstIndex + k, records))];
    }

    public void Read(int time, int firstSite, Span<Complex> sites) =>
        Encoding.Decode(sites, bytes => file.Read(offset + SiteNumber(time, firstSite) * SiteBytes, bytes));

    /// <summary>Reads the whole vector to verify it, and returns the live components of each slice.</summary>
    public int[] Verify()
    {
        using var buffer = new Rented<Complex>(SitesAtOnce * Components);
        var (live, found, firstNonFinite) = (new int[Lattice.T], default(ScidacChecksum), (int?)null);
        for (var time = 0; time < Lattice.T; time++)
        {
            for (var site = 0; site < Lattice.SliceSites; site += SitesAtOnce)
            {
                var first = SiteNumber(time, site);
                var count = Math.Min(SitesAtOnce, Lattice.SliceSites - site);
                var sites = buffer.Span[..(count * Components)];
                Encoding.Decode(sites, bytes =>
                {
                    file.Read(offset + first * SiteBytes, bytes);
                    found ^= ScidacChecksum.Of(first, bytes, SiteBytes);
                });
                firstNonFinite ??= ComplexEncoding.IndexOfNonFinite(sites) < 0 ? null : time;
                var isSettled = Components == Colours || live[time] == DilutionScan.AllComponents;
                live[time] |= isSettled ? 0 : DilutionScan.LiveComponents(sites);
            }
        }

        return found != checksum ? throw Error($"is damaged: its data have the checksum {found}, not {checksum}.")
            : firstNonFinite is not null ? throw Error($"holds NaN or infinity on time slice {firstNonFinite}.")
            : live;
    }

    public InputException Error(string problem) => file.Error($"Vector {index} {problem}");

    private long SiteNumber(int time, int site) => (long)time * Lattice.SliceSites + site;

    private (Lattice, ComplexEncoding) ReadFormat(ILookup<string, string> xml)
    {
        // The boundary conditions are elements of the same name, but are words.
        var extents = xml["elem"].Where(text => !text.Any(char.IsLetter))
            .Select(text => int.TryParse(text, CultureInfo.InvariantCulture, out var extent) ? extent : 0).ToArray();
        var lattice = extents is [var x, var y, var z, var t]
            ? new Lattice(x, y, z, t)
            : throw Error($"has {extents.Length} dimensions, and four are needed.");
        if (new VectorShape(lattice, 1).Problem is { } problem)
        {
            throw Error(problem);
        }

        var format = xml["floating_point"].FirstOrDefault();
        return format is "IEEE64BIG" or "IEEE32BIG"
            ? (lattice, new ComplexEncoding(IsSingle: format == "IEEE32BIG", IsBigEndian: true))
            : throw Error($"has the number format '{format}', not IEEE64BIG or IEEE32BIG.");
    }
}
