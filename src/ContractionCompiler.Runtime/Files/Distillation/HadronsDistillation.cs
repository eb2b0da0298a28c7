using System.Numerics;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Hadrons' MDistil, in our gamma basis. Each class k of source slices has a file iDT_k.CFG.h5, which holds
/// [t, n, vector class, noise, spin class, sink spin]. All dilution is interlaced.
/// </summary>
internal static partial class HadronsDistillation
{
    private const string PerambulatorName = "Perambulator";

    public static bool HoldsEigenvectors(string path)
    {
        using var set = HadronsVectorSet.Recognises(path) ? HadronsVectorSet.Open(path) : null;
        return set?.Components == StoredEigenvectors.Colours;
    }

    public static bool HoldsPerambulators(string path) =>
        Directory.Exists(path) ? Directory.EnumerateFiles(path).Any(IsPerambulator) : IsPerambulator(path);

    public static StoredEigenvectors OpenEigenvectors(string path, CancellationToken cancellation) =>
        HadronsVectorSet.Open(path).HandTo(set =>
        {
            set.Verify(new VectorFileOptions { Cancellation = cancellation });
            return new StoredEigenvectors(path, set.Shape, (time, n, vector) => set[n].Read(time, 0, vector))
            {
                Format = "Hadrons' eigenvectors",
                Encoding = set[0].Encoding,
                Files = [set],
                HasChecksums = true,
            };
        });

    /// <summary>The file of each class of source slices, given their folder or any one of them.</summary>
    public static SortedDictionary<int, string> Files(string path)
    {
        if (!Directory.Exists(path))
        {
            return NumberedFiles.Like(path, Name());
        }

        var all = Directory.EnumerateFiles(path).Where(IsPerambulator).Order(StringComparer.Ordinal).ToList();
        var set = NumberedFiles.Like(Path.GetFileName(all[0]), Name(), all);
        return set.Count == all.Count ? set : throw InputException.In(
            path, "It holds the perambulators of several configurations. Name one file of the one to use.");
    }

    /// <param name="path">The folder, or any one of its files.</param>
    /// <param name="noise">The file that the noise module wrote. Exact distillation has none.</param>
    public static StoredQuark OpenPerambulators(string path, string? noise)
    {
        var files = Files(path);
        using var first = Hdf5File.Open(files.Values.First());
        var array = new Hdf5ComplexArray(first.Dataset(PerambulatorName));
        var shape = array.Dataset.Shape;
        if (shape is not [var extent, var count, var vectorClasses, var hits, var spinClasses, Spins])
        {
            throw array.Dataset.Error($"has the shape {Hdf5Dataset.Describe(shape)}, "
                + "not (T, N, vector classes, noises, spin classes, 4).");
        }

        SourceLayout.RefuseHuge(path, count, (double)vectorClasses * hits * spinClasses);
        var sources = noise is null ? Exact(extent, count) : ReadSources(noise, extent, count);
        if ((sources.ClassesOfVectors, sources.Hits, sources.ClassesOfSpins) != (vectorClasses, hits, spinClasses)
            || files.Keys.Last() >= sources.TimeClasses)
        {
            throw InputException.In(path, $"It has {hits} noises, {vectorClasses} classes of eigenvectors, "
                + $"{spinClasses} of spins and at least {files.Keys.Last() + 1} of slices"
                + (noise is null ? ", so it is not exact. Give the file of its noise." : $", unlike {noise}."));
        }

        var classes = files.ToDictionary(
            each => each.Key,
            Func<IDistilledBlock> (each) =>
                () => Hdf5File.Open(each.Value).HandTo(file => Block(file, each.Key, shape)));
        return new StoredQuark(path, "Hadrons' perambulators", sources, classes)
        {
            Encoding = array.Encoding,
            HasChecksums = array.Dataset.HasChecksums,
        };
    }

    private static bool IsPerambulator(string path) => File.Exists(path) && Name().IsMatch(Path.GetFileName(path));

    // The group is named after the module. Its noise, [t, n, spin], may cover more eigenvectors than were used.
    private static DistilledSources ReadSources(string path, int extent, int count)
    {
        using var file = Hdf5File.Open(path);
        if (file.Children() is not [var group]
            || file.WholeNumbers(group, "DilutionSizes") is not [var t, var n, var s])
        {
            throw file.File.Error("It is not Hadrons' noise: it needs one group, with the attribute DilutionSizes.");
        }

        var array = new Hdf5ComplexArray(file.Dataset($"{group}/NoiseHits"));
        var covered = array.Dataset.Shape[^1] / (extent * Spins);
        if (array.Dataset.Shape is not [var hits, var length] || length != extent * covered * Spins || covered < count
            || t < 1 || t > extent || n < 1 || n > covered || s is < 1 or > Spins)
        {
            throw array.Dataset.Error($"is no noise for {count} eigenvectors on {extent} slices.");
        }

        var noises = Enumerable.Range(0, hits).Select(hit =>
        {
            var theirs = new Complex[length];
            array.Read((long)hit * length, theirs);
            return SourceLayout.SpinFirst(path, theirs, covered);
        });
        return new DistilledSources(
            DilutionScheme.Interlaced(t).Classes(extent, "slices"),
            DilutionScheme.Interlaced(s).Classes(Spins, "spins"),
            DilutionScheme.Interlaced(n).Classes(covered, "eigenvectors"),
            [.. noises]).OnFirst(count);
    }

    private static StoredBlock Block(Hdf5File file, int timeClass, int[] shape)
    {
        var array = new Hdf5ComplexArray(file.Dataset(PerambulatorName));
        if (!array.Dataset.Shape.SequenceEqual(shape))
        {
            throw array.Dataset.Error($"does not have the shape {Hdf5Dataset.Describe(shape)} of the other classes.");
        }

        if (file.Has("MetaData") && file.WholeNumber("MetaData", "timeDilutionIndex") is { } own && own != timeClass)
        {
            throw file.File.Error($"It holds class {own} of the source slices, but is named after class {timeClass}.");
        }

        var (count, vectorClasses, pieces) = (shape[1], shape[2], shape[3] * shape[4]);
        return new StoredBlock(Read, [file]);

        void Read(int time, Span<Complex> destination)
        {
            using var theirs = new Rented<Complex>(destination.Length);
            array.Read((long)time * destination.Length, theirs.Span);
            for (var k = 0; k < destination.Length; k++)
            {
                var (mode, spin) = Math.DivRem(k, Spins);
                var (rest, piece) = Math.DivRem(mode, pieces);
                var (vector, vectorClass) = Math.DivRem(rest, vectorClasses);
                destination[((spin * count + vector) * pieces + piece) * vectorClasses + vectorClass] = theirs.Span[k];
            }
        }
    }

    [GeneratedRegex(@"^iDT_(?<k>[0-9]{1,6})\.[0-9]+\.h5$")]
    private static partial Regex Name();
}
