using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Propagators.Gauge.Formats;

/// <summary>ILDG and SciDAC files, which differ in the records that give the size and hold the links.</summary>
internal sealed partial class LimeFormat(LimeFile lime)
{
    public const string IldgFormat = "ildg-format";
    public const string IldgData = "ildg-binary-data";
    public const string PrivateFile = "scidac-private-file-xml";
    public const string PrivateRecord = "scidac-private-record-xml";
    public const string UserFile = "scidac-file-xml";
    public const string UserRecord = "scidac-record-xml";

    private const string ScidacData = "scidac-binary-data";

    private bool IsIldg => lime.Find(IldgFormat) is not null;

    private bool IsBare => !IsIldg && lime.Find(IldgData) is not null
        && lime.Find(PrivateRecord) is null && lime.Find("grid-format") is null;

    // Quark fields come in LIME files too.
    private bool HoldsLinks => IsIldg || IsBare
        || (Value(PrivateRecord, "datacount") == "4"
            && ColourMatrixType().IsMatch(Value(PrivateRecord, "datatype") ?? ""));

    public static bool Recognises(string path)
    {
        using var lime = LimeFile.Recognises(path) ? LimeFile.Open(path) : null;
        return lime is not null && new LimeFormat(lime).HoldsLinks;
    }

    public static GaugeHeader ReadHeader(BinaryFile file, Lattice? stated)
    {
        using var lime = LimeFile.Open(file.Path);
        return new LimeFormat(lime).Header(stated);
    }

    [GeneratedRegex("Colou?rMatrix")]
    private static partial Regex ColourMatrixType();

    // Files are in use whose XML is not well formed, so elements are picked out rather than parsed.
    [GeneratedRegex(@"<(?:\w+:)?(?<name>[\w-]+)\s*>(?<text>[^<]*)")]
    private static partial Regex Element();

    private GaugeHeader Header(Lattice? stated)
    {
        if (Value(IldgFormat, "field") is { } field && !field.Equals("su3gauge", StringComparison.OrdinalIgnoreCase))
        {
            throw lime.File.Error($"It holds a field of type '{field}', and su3gauge is needed.");
        }

        var data = Data();
        var checksum = lime.Records.FirstOrDefault(r => r.Type == ScidacChecksum.RecordType && r.Offset > data.Offset);
        var (lattice, encoding) = IsBare
            ? BareShape(data, stated)
            : (GaugeHeader.ParseLattice(lime.File, Extents()), Encoding());
        return new GaugeHeader(IsIldg || IsBare ? "ILDG" : "SciDAC", lattice, encoding, data.Offset, data.Length)
        {
            Rows = Value(IldgFormat, "rows") == "2" ? 2 : ColourMatrix.Colours,
            Checksum = checksum is null ? null : new LimeChecksum(ScidacChecksum.Read(lime, checksum)),
            Plaquette = StatedMean.Parse(lime.File, "plaq", Usqcd("plaq")),
            LinkTrace = StatedMean.Parse(lime.File, "linktr", Usqcd("linktr")),
        };
    }

    // The length of the data tells the precision.
    private (Lattice, ComplexEncoding) BareShape(LimeRecord data, Lattice? stated)
    {
        const double SingleSiteBytes = Geometry.Dimensions * ColourMatrix.Colours * ColourMatrix.Colours * 8;
        return stated is (var x, var y, var z, var t) lattice
            ? (lattice, new(IsSingle: data.Length == SingleSiteBytes * x * y * z * t, IsBigEndian: true))
            : throw lime.File.Error($"Its record '{IldgFormat}' is missing, so its lattice is unknown. "
                + "State it with --lattice X,Y,Z,T, or in a run file as 'lattice' beside 'files'.");
    }

    private LimeRecord Data() => lime.Records.Where(record => record.Type is IldgData or ScidacData).ToList() switch
    {
        [var only] => only,
        [] => throw lime.File.Error($"It is cut short or damaged: it has no record '{IldgData}' or '{ScidacData}'."),
        var several => throw lime.File.Error($"It holds {several.Count} fields, and one is needed."),
    };

    private string[] Extents() => IsIldg
        ? [.. "xyzt".Select(axis => Value(IldgFormat, $"l{axis}") ?? "")]
        : Value(PrivateFile, "dims")?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            ?? [.. Values("grid-format", "elem").Take(Geometry.Dimensions)];

    private ComplexEncoding Encoding() => Value(IsIldg ? IldgFormat : PrivateRecord, "precision") switch
    {
        "32" or "F" => new(IsSingle: true, IsBigEndian: true),
        "64" or "D" => new(IsSingle: false, IsBigEndian: true),
        var other => throw lime.File.Error($"Its precision is '{other}', which is neither single nor double."),
    };

    // The user's record is free in form. Only in USQCD's is it known how the plaquette is normalised.
    private string? Usqcd(string name) => Values(UserRecord, "usqcdInfo").Any() ? Value(UserRecord, name) : null;

    private string? Value(string recordType, string name) => Values(recordType, name).FirstOrDefault();

    private IEnumerable<string> Values(string recordType, string name) =>
        Element().Matches(lime.Find(recordType) is { } record ? lime.Text(record) : "")
            .Where(element => element.Groups["name"].Value == name)
            .Select(element => element.Groups["text"].Value.Trim());
}
