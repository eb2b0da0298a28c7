using System.Globalization;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Hadrons' meson correlators: files STEM.N.h5 or STEM.N.xml for configuration N. Each stem is a matrix whose operators
/// are the names of the gamma matrices. A stem that ends in _t16 or _tsrc16 is one source time of it.
/// </summary>
internal static partial class HadronsCorrelators
{
    // Our source is the adjoint operator, with γ4Γ†γ4 for Hadrons' Γ†, and our loop has its minus sign.
    private static readonly string[] CommutingWithGammaT =
        ["Identity", "GammaT", "GammaXGamma5", "GammaYGamma5", "GammaZGamma5", "SigmaXY", "SigmaXZ", "SigmaYZ"];

    public static IEnumerable<string> FilesIn(string folder) => Directory.GetFiles(folder)
        .Where(path => FileName().IsMatch(Path.GetFileName(path)))
        .GroupBy(path => Parse(path).Stem)
        .Where(stem => stem.Any(HadronsMesonFile.Recognises))
        .SelectMany(stem => stem)
        .Order(StringComparer.Ordinal);

    public static CorrelatorContents Read(string path, CorrelatorOptions options)
    {
        List<string> files = Directory.Exists(path) ? [.. FilesIn(path)] : [path];
        if (files.Count == 0)
        {
            throw InputException.In(path, "This folder has no meson correlators STEM.N.h5 or .xml of Hadrons. "
                + "For other files, give a pattern with {n} in the place of the configuration's number.");
        }

        if (files.GroupBy(Parse).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw InputException.In(twice.First(), $"{twice.Last()} is the same measurement. Keep one of them.");
        }

        var stems = files.Select(file => Parse(file).Stem).Distinct().ToList();
        var names = ForeignNames.Match(path, stems, options);
        var draft = new EnsembleDraft(path, options.Warn);
        foreach (var file in files)
        {
            var ((stem, shot), mesons) = (Parse(file), HadronsMesonFile.Read(file));

            // Where operators have names, each of a spec's matrices can take its own from a lone stem.
            var servesAll = stems.Count == 1 && mesons.Count > 1 && options.Names.Count > 0
                && !options.Names.Contains(stem);
            foreach (var name in servesAll ? options.Names : [names[stem]])
            {
                Add(draft, shot, draft.Matrix(name), mesons, file);
            }
        }

        return new CorrelatorContents("Hadrons meson correlators", draft.Finish());
    }

    private static void Add(EnsembleDraft draft, Shot shot, MatrixDraft matrix, List<HadronsMeson> mesons, string file)
    {
        var period = mesons[0].Values.Length;
        if (period != (matrix.Period ??= period))
        {
            throw InputException.In(file, $"It has T = {period}, and the files before it have {matrix.Period}.");
        }

        foreach (var (gammas, values) in mesons.DistinctBy(meson => meson.Gammas))
        {
            var sign = CommutingWithGammaT.Contains(gammas.Source.Replace("Minus", "")) ? -1 : 1;
            var element = mesons.Count == 1 ? Element.Unnamed : gammas;
            foreach (var (t, value) in values.Index())
            {
                draft.Add(shot, matrix, element, t, new(sign * value, Line: 1));
            }
        }
    }

    private static (string Stem, Shot Shot) Parse(string path)
    {
        var parts = FileName().Match(Path.GetFileName(path)).Groups;
        int? Number(string name) =>
            parts[name].Success ? int.Parse(parts[name].Value, CultureInfo.InvariantCulture) : null;
        var stem = parts["stem"].Success ? parts["stem"].Value : Path.GetFileNameWithoutExtension(path);
        return (stem, new Shot("", Number("n") ?? 0, Number("source")));
    }

    [GeneratedRegex(@"^(?<stem>.+?)(_t(src)?(?<source>[0-9]{1,4}))?\.(?<n>[0-9]{1,9})\.(h5|xml(\.gz)?)$")]
    private static partial Regex FileName();
}
