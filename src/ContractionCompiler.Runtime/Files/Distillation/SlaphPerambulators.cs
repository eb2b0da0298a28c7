using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Distillation;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;
using static ContractionCompiler.Runtime.Files.NumberedFiles;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// sLapH's stochastic perambulators. Each noise has two files of doubles whose names give the sizes: ρ[t, n, spin], and
/// P[t, n, spin, time class, vector class, spin class]. Their spinors are γ2 times ours.
/// </summary>
internal static partial class SlaphPerambulators
{
    private static readonly ComplexEncoding Doubles = new(IsSingle: false);

    // (γ2 ψ)_s = Gamma2[s] ψ_(3-s), which also reverses the classes of spins.
    private static readonly int[] Gamma2 = [-1, 1, 1, -1];

    public static bool Recognises(string path) => Directory.Exists(path) ? Around(path).Any(IsOne) : IsOne(path);

    /// <summary>The files of each noise, given their folder or any one perambulator.</summary>
    public static List<(string Perambulator, string Noise)> Files(string path)
    {
        var candidates = Around(path).Order(StringComparer.Ordinal).ToList();
        var first = Directory.Exists(path) ? candidates.First(IsOne) : path;
        var set = Like(Path.GetFileName(first), Name(), candidates).Values;
        return Directory.Exists(path) && candidates.Where(IsOne).Except(set).FirstOrDefault() is { } other
            ? throw InputException.In(path, $"It holds several sets of perambulators: {Path.GetFileName(first)} and "
                + $"{Path.GetFileName(other)} differ in more than their noise. Name one file of the set to use.")
            : [.. set.Select(perambulator => (perambulator, NoiseOf(perambulator, candidates)))];
    }

    public static StoredQuark Open(string path)
    {
        var files = Files(path);
        var name = Name().Match(Path.GetFileName(files[0].Perambulator)).Groups;
        var extent = Number(name["T"]);
        var count = Number(NoiseName().Match(Path.GetFileName(files[0].Noise)).Groups["count"]);
        var sources = new DistilledSources(
            Classes(path, name["time"].Value, extent, "slices"),
            Classes(path, name["spin"].Value, Spins, "spins"),
            Classes(path, name["vector"].Value, count, "eigenvectors"),
            [.. files.Select(each => ReadNoise(each.Noise, extent, count))]);
        SourceLayout.RefuseHuge(path, count, sources.ModesOfAClass);
        int[] shape = [extent, count, Spins, sources.TimeClasses, sources.ClassesOfVectors, sources.ClassesOfSpins];
        RawArray[] arrays = [.. files.Select(each => Sized(each.Perambulator, shape))];
        var classes = Enumerable.Range(0, sources.TimeClasses).ToDictionary(
            k => k, Func<IDistilledBlock> (k) => () => new StoredBlock((t, values) => Read(arrays, k, t, values), []));
        return new StoredQuark(path, "sLapH's perambulators", sources, classes) { Encoding = Doubles };
    }

    private static bool IsOne(string path) => File.Exists(path) && Name().IsMatch(Path.GetFileName(path));

    // The noises of a configuration share a folder, or have the folders rnd_vec_00, rnd_vec_01 and so on.
    private static IEnumerable<string> Around(string path)
    {
        const string NoiseFolder = "rnd_vec_";
        var folder = new DirectoryInfo(Directory.Exists(path) ? path : FolderOf(path));
        var isOfOneNoise = !Directory.Exists(path) && folder.Name.StartsWith(NoiseFolder, StringComparison.Ordinal);
        var top = isOfOneNoise ? folder.Parent!.FullName : Directory.Exists(path) ? path : FolderOf(path);
        return Directory.EnumerateDirectories(top, $"{NoiseFolder}*").Append(top).SelectMany(Directory.EnumerateFiles);
    }

    private static string NoiseOf(string perambulator, List<string> candidates)
    {
        var wanted = Identity(Name().Match(Path.GetFileName(perambulator)));
        var found = candidates.FindAll(
            path => NoiseName().Match(Path.GetFileName(path)) is { Success: true } name && Identity(name) == wanted);
        return found is [var only] ? only : throw InputException.In(
            perambulator,
            $"It needs one file of noise beside it, and has {found.Count}: "
                + $"randomvector.rndvecnb{wanted.Noise:00}.{wanted.Quark}.nbev….{wanted.Number}.");

        static (int Noise, string Quark, int Number) Identity(Match name) =>
            (Number(name.Groups["k"]), name.Groups["quark"].Value, Number(name.Groups["configuration"]));
    }

    // A letter for the scheme, and the number of classes.
    private static int[] Classes(string path, string mark, int extent, string what)
    {
        try
        {
            var text = mark[0] is 'B' or 'I' ? mark : mark[..1];
            return DilutionScheme.Parse(text, problem => new InputException(problem)).Classes(extent, what);
        }
        catch (InputException fault)
        {
            throw InputException.In(path, $"The names of its files contradict each other. {fault.Message}", fault);
        }
    }

    private static RawArray Sized(string path, int[] shape) =>
        new RawArray(path, shape, Doubles).Filling(RawArray.LengthOf(path));

    private static Complex[] ReadNoise(string path, int extent, int count)
    {
        var array = Sized(path, [extent, count, Spins]);
        using var file = BinaryFile.Open(path);
        var theirs = new Complex[extent * count * Spins];
        array.Read(file, 0, theirs);
        Complex[] ours = [.. theirs.Chunk(Spins).SelectMany(psi => Gamma2.Select((sign, s) => sign * psi[^(s + 1)]))];
        return SourceLayout.SpinFirst(path, ours, count);
    }

    private static void Read(RawArray[] noises, int timeClass, int time, Span<Complex> destination)
    {
        var shape = noises[0].Shape;
        var (count, timeClasses, vectorClasses, spinClasses) = (shape[1], shape[3], shape[4], shape[5]);
        var run = new Complex[vectorClasses * spinClasses];
        foreach (var (hit, array) in noises.Index())
        {
            using var file = BinaryFile.Open(array.Path);
            for (var row = 0; row < count * Spins; row++)
            {
                array.Read(file, (((long)time * count * Spins + row) * timeClasses + timeClass) * run.Length, run);
                var (vector, spin) = (row / Spins, Spins - 1 - row % Spins);
                var modes = destination[(((spin * count + vector) * noises.Length + hit) * run.Length)..];
                for (var k = 0; k < run.Length; k++)
                {
                    var (vectorClass, spinClass) = (k / spinClasses, spinClasses - 1 - k % spinClasses);
                    modes[spinClass * vectorClasses + vectorClass] = Gamma2[spin] * run[k];
                }
            }
        }
    }

    [GeneratedRegex(@"^perambulator\.rndvecnb(?<k>[0-9]{1,6})\.(?<quark>[^.]+)\.Tso(?<time>[FNBI][0-9]{1,4})"
        + @"\.Vso(?<vector>[FNBI][0-9]{1,4})\.Dso(?<spin>[FNBI][124])\.TsiF(?<T>[0-9]{1,4})\.SsiF[0-9]+\.DsiF4\.CsiF3"
        + @"\.smeared[0-9]\.(?<configuration>[0-9]{1,9})$")]
    private static partial Regex Name();

    [GeneratedRegex(@"^randomvector\.rndvecnb(?<k>[0-9]{1,6})\.(?<quark>[^.]+)\.nbev(?<count>[0-9]{1,4})"
        + @"\.(?<configuration>[0-9]{1,9})$")]
    private static partial Regex NoiseName();
}
