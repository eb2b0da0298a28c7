using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using static ContractionCompiler.Runtime.Files.PerambulatorHeader;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Reads our own perambulators: one file, or a folder whose files share out the source slices.</summary>
internal static class PerambulatorFileReader
{
    public static bool Recognises(string path) =>
        Directory.Exists(path) ? FilesIn(path).Take(1).Any(IsOurs) : IsOurs(path);

    public static StoredQuark Open(string path) => Directory.Exists(path)
        ? FilesIn(path).Select(OpenFile).Aggregate(Join) with { Name = path }
        : OpenFile(path);

    private static bool IsOurs(string path)
    {
        using var file = Hdf5File.Recognises(path) ? Hdf5File.Open(path) : null;
        return file is not null && Format.Matches(file);
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.EnumerateFiles(folder, "*.h5", new EnumerationOptions()).Order(StringComparer.Ordinal);

    private static StoredQuark OpenFile(string path)
    {
        using var file = Hdf5File.Open(path);
        var header = Format.Matches(file)
            ? Read(file)
            : throw file.File.Error("It is in a folder of perambulators, but holds none.");
        var classes = header.Classes.Index().ToDictionary(
            each => each.Item,
            Func<IDistilledBlock> (each) => () => Hdf5File.Open(path).HandTo(own => Block(own, header, each.Index)));
        return new StoredQuark(path, $"{Format.In(file)}", header.Sources, classes)
        {
            IsGamma5Hermitian = header.IsGamma5Hermitian,
            HasSolutions = file.Has(SolutionsName),
            Encoding = Perambulator(file, header).Encoding,
            HasChecksums = true,
            Signature = header.Signature,
            Notes = header.Notes,
        };
    }

    private static ChecksummedArray Perambulator(Hdf5File file, PerambulatorHeader header) =>
        ChecksummedArray.Open(file, PerambulatorName, header.PerambulatorShape, PerambulatorAxes);

    private static StoredBlock Block(Hdf5File file, PerambulatorHeader header, int place)
    {
        var perambulator = Perambulator(file, header);
        var solutions = file.Has(SolutionsName)
            ? ChecksummedArray.Open(file, SolutionsName, header.SolutionShape, SolutionAxes)
            : null;
        return new StoredBlock((t, values) => perambulator.Read(header.PerambulatorIndex(place, t), values), [file])
        {
            Solutions = solutions is null
                ? null
                : (mode, time, site, values) => solutions.Read(header.SolutionIndex(place, mode, time, site), values),
        };
    }

    private static StoredQuark Join(StoredQuark whole, StoredQuark part) => Conflict(whole, part) is { } conflict
        ? throw InputException.In(part.Name, $"It does not go with {whole.Name}: {conflict}.")
        : whole with
        {
            Classes = whole.Classes.Concat(part.Classes).ToDictionary(),
            HasSolutions = whole.HasSolutions && part.HasSolutions,
        };

    private static string? Conflict(StoredQuark whole, StoredQuark part) =>
        Provenance.Difference(part, whole) is { } difference ? difference
        : (part.Signature!.Lattice, part.Eigenvectors) != (whole.Signature!.Lattice, whole.Eigenvectors)
            || part.Signature.FirstDifference(whole.Signature) is not null ? "it was made from other eigenvectors"
        : !AreEqual(whole.Sources, part.Sources) ? "it has another noise or dilution"
        : part.Classes.Keys.Any(whole.Holds) ? "the folder holds some of its source slices twice"
        : null;

    private static bool AreEqual(DistilledSources a, DistilledSources b) =>
        a.TimeClass.Concat(a.SpinClass).Concat(a.VectorClass)
            .SequenceEqual(b.TimeClass.Concat(b.SpinClass).Concat(b.VectorClass))
        && a.Noises.SelectMany(noise => noise).SequenceEqual(b.Noises.SelectMany(noise => noise));
}
