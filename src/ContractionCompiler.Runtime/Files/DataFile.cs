using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using Facts = System.Collections.Generic.IEnumerable<(string Name, string Value)>;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Says what a file or folder of vectors, perambulators, meson fields or correlators holds. The facts come one by one,
/// the slow ones last; all the data are read on the way, and a fault in them is thrown.
/// </summary>
internal static class DataFile
{
    public static Facts Describe(string path, DistillationFileOptions? options = null) =>
        DistillationFacts.Of(path, options ?? new DistillationFileOptions()) is { } distilled ? distilled
        : HadronsVectorSet.Recognises(path) ? DescribeHadronsVectors(path)
        : Directory.Exists(path) ? DescribeFolder(path)
        : Hdf5File.Recognises(path) ? DescribeHdf5(path)
        : DescribeTable(path);

    private static Facts DescribeHdf5(string path)
    {
        using var file = Hdf5File.Open(path);
        var facts = CompactLayout.Format.Matches(file) ? Describe(new CompactVectors(file))
            : CorrelatorHdf5.Format.Matches(file) || HadronsMesonFile.Recognises(file) ? CorrelatorFacts.Of(path)
            : file.Has("v") || file.Has("w") ? Describe(new PlainVectors(file), file)
            : MesonFieldFile.NameIn(file) is { } name ? Describe(new MesonFieldFile(file, name))
            : throw file.File.Error("This HDF5 file holds no vectors, meson field or correlators. "
                + $"Its root has: {string.Join(", ", file.Children().Take(10).DefaultIfEmpty("nothing"))}.");
        foreach (var fact in facts)
        {
            yield return fact;
        }
    }

    private static Facts Describe(CompactVectors vectors)
    {
        var (recipe, dilution) = (vectors.Recipe, vectors.Recipe.Dilution);
        yield return ("format", $"{CompactLayout.Format}");
        yield return ("lattice", $"{vectors.Lattice}");
        yield return ("precision", vectors.Encoding.Precision);
        yield return ("modes", $"{vectors.Modes}: {recipe.LowModes} low and {recipe.NoiseModes} noise");
        yield return ("noise", $"{dilution.Hits} hits × {dilution.TimeClasses} time classes × "
            + $"{dilution.SpaceClasses} space classes × 12 components");
        if (recipe.LowModes > 0)
        {
            var (least, greatest) = (recipe.Eigenvalues.Min(Math.Abs), recipe.Eigenvalues.Max(Math.Abs));
            yield return ("|eigenvalues|", FormattableString.Invariant($"{least:G6} to {greatest:G6}"));
        }

        foreach (var note in Hdf5Notes.Describe(recipe.Attributes))
        {
            yield return note;
        }

        vectors.Verify();
        yield return Checksums(true);
    }

    private static Facts Describe(PlainVectors vectors, Hdf5File file)
    {
        yield return ("format", "plain vectors");
        yield return ("lattice", $"{vectors.Lattice}");
        yield return ("precision", vectors.Encoding.Precision);
        yield return ("modes", vectors.LowModes is { } low ? $"{vectors.Modes}: {low} low" : $"{vectors.Modes}");
        foreach (var note in Hdf5Notes.Describe(Hdf5Notes.Read(file)))
        {
            yield return note;
        }

        var live = new int[vectors.Modes * vectors.Lattice.T];
        VectorFiles.ForEachSlice(vectors, (kind, mode, time, slice) =>
            live[time * vectors.Modes + mode] = kind == VectorKind.W ? DilutionScan.LiveComponents(slice) : 0);
        yield return ("non-zero in W", Share(live));
        yield return Checksums(vectors.HasChecksums);
    }

    private static Facts DescribeHadronsVectors(string path)
    {
        using var set = HadronsVectorSet.Open(path);
        yield return ("format", "Hadrons all-to-all vectors");
        yield return ("lattice", $"{set.Shape.Lattice}");
        yield return ("precision", set[0].Encoding.Precision);
        yield return ("vectors", $"{set.Shape.Count}");
        yield return ("non-zero", Share([.. set.Verify(new VectorFileOptions()).SelectMany(masks => masks)]));
        yield return Checksums(true);
    }

    private static string Share(int[] masks) => FormattableString.Invariant(
        $"{100.0 * masks.Average(int.PopCount) / IVectorSource.Components:G3}% of components");

    private static Facts Describe(MesonFieldFile field)
    {
        yield return ("format", "Hadrons meson field");
        yield return ("field", field.Name);
        yield return ("lattice", field.Lattice?.ToString() ?? "not recorded");
        yield return ("shape", Shape(field));
        yield return ("zero blocks", field.FindZeros() ?? "none");
        yield return Checksums(field.HasChecksums);
    }

    private static Facts DescribeFolder(string folder) =>
        HadronsCorrelators.FilesIn(folder).Any() ? CorrelatorFacts.Of(folder) : DescribeFieldFolder(folder);

    private static Facts DescribeFieldFolder(string folder)
    {
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        var paths = Directory.GetFiles(folder, "*_*_*_*.h5", search).Order(StringComparer.Ordinal).ToArray();
        yield return paths.Length > 0
            ? ("format", "Hadrons meson fields")
            : throw InputException.In(
                folder, "This folder holds neither Hadrons' vectors nor meson fields or correlators.");
        var allHaveChecksums = true;
        foreach (var path in paths)
        {
            using var file = Hdf5File.Open(path);
            var field = new MesonFieldFile(file, Path.GetFileNameWithoutExtension(path));
            var zeros = field.FindZeros();
            allHaveChecksums &= field.HasChecksums;
            var remark = zeros is null ? "" : $"; {zeros}";
            yield return ("field", $"{Path.GetRelativePath(folder, path)}: {Shape(field)}{remark}");
        }

        yield return Checksums(allHaveChecksums);
    }

    private static string Shape(MesonFieldFile field) =>
        $"{field.TimeExtent} slices of {field.Rows} × {field.Columns}, {field.Encoding.Precision} precision";

    private static Facts DescribeTable(string path)
    {
        try
        {
            if (HoldsCorrelators(path))
            {
                return CorrelatorFacts.Of(path);
            }

            var table = CsvTable.Read(path);
            var columns = string.Join(", ", table.Columns);
            return [("format", "a table"), ("columns", columns), ("rows", $"{table.Rows.Count}")];
        }
        catch (InputException error)
        {
            throw new InputException(
                $"{error.Message} It was tried as a table, being in none of the binary formats.", error);
        }
    }

    private static bool HoldsCorrelators(string path)
    {
        using var text = new TextPieces(path);
        return HadronsMesonFile.Recognises(text) || GvarDataset.Recognises(text)
            || CsvParts.Of(text, []).First().Has("correlator");
    }

    public static (string, string) Checksums(bool exist) =>
        ("checksums", exist ? "match" : "none; every value is finite");
}
