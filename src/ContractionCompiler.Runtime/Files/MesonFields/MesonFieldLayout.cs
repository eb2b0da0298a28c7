using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Where Hadrons keeps meson fields: a folder for each pair of propagators, and in it a file for each Γ and momentum.
/// Its field is Σx e^(+ip·x) w† Γ v, which is ours at -p times the root of the volume.
/// </summary>
public static class MesonFieldLayout
{
    internal const string Matrix = "a2aMatrix";

    // What we add to the root of Hadrons' layout.
    internal const string VersionAttribute = "wickc_version";
    internal const string LatticeAttribute = "lattice";
    internal const string LowModesAttribute = "low_modes";
    internal const string HitsAttribute = "hits";

    // In the order of GammaProduct.
    private static readonly string[] GammaNames =
    [
        "Identity", "GammaX", "GammaY", "GammaZ", "GammaT", "Gamma5",
        "GammaXGamma5", "GammaYGamma5", "GammaZGamma5", "GammaTGamma5",
        "SigmaXY", "SigmaXZ", "SigmaXT", "SigmaYZ", "SigmaYT", "SigmaZT",
    ];

    internal static Hdf5Format Format { get; } = new("wickc meson field", 1);

    /// <summary>Hadrons' name for a field, such as GammaX_0_-1_1.</summary>
    public static string NameOf(MesonField field)
    {
        var (x, y, z) = -field.Momentum;
        return FormattableString.Invariant($"{NameOf(field.Gamma)}_{x}_{y}_{z}");
    }

    /// <summary>The name of a field's file.</summary>
    public static string FileName(MesonField field) => $"{NameOf(field)}.h5";

    /// <summary>The pairs of propagators that some fields are made of.</summary>
    public static IReadOnlyList<(string W, string V)> Pairs(IEnumerable<MesonField> fields) =>
        [.. fields.Select(field => (field.W, field.V)).Distinct()];

    /// <summary>The folder of each pair under one root: its subfolder "W,V", or the root for a lone pair.</summary>
    public static Dictionary<(string W, string V), string> FoldersIn(string root, IEnumerable<MesonField> fields)
    {
        var pairs = Pairs(fields);
        return pairs.ToDictionary(pair => pair, pair => Path.Combine(root, Subfolder(pair)) is var folder
            && (pairs.Count > 1 || Directory.Exists(folder)) ? folder : root);
    }

    internal static string NameOf(GammaProduct gamma) => GammaNames[(int)gamma];

    private static string Subfolder((string W, string V) pair) =>
        $"{Uri.EscapeDataString(pair.W)},{Uri.EscapeDataString(pair.V)}";
}
