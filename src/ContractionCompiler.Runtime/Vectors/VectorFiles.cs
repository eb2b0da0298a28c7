using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Opens and writes files of all-to-all vectors. None of them needs to fit in memory.</summary>
public static class VectorFiles
{
    /// <summary>Opens plain or compact HDF5 vectors, or Hadrons' V file or folder, told apart by content.</summary>
    public static IVectorSource Open(string path, VectorFileOptions? options = null)
    {
        options ??= new VectorFileOptions();
        var source = HadronsVectorSet.Recognises(path) ? HadronsVectors.Open(path, options)
            : Directory.Exists(path) ? throw InputException.In(path, "This folder has no elem0.bin.")
            : Hdf5File.Recognises(path) ? Hdf5File.Open(path).HandTo(OpenHdf5)
            : throw InputException.In(path, "It does not hold vectors: it is neither HDF5 nor one of Hadrons' files.");
        return source.HandTo(opened => Annotate(opened, options));
    }

    /// <summary>The files or folders that <see cref="Open"/> reads for a path: with Hadrons, the W as well.</summary>
    public static IReadOnlyList<string> Parts(string path) =>
        HadronsVectorSet.Recognises(path) ? [path, HadronsVectors.PathOfW(path)] : [path];

    /// <summary>Starts a file that keeps each low mode once and the noise undiluted, with checksums.</summary>
    public static IVectorSink CreateCompact(string path, VectorRecipe recipe, bool singlePrecision = false) =>
        new IngredientSink(recipe, CompactWriter.Create(path, recipe, new ComplexEncoding(singlePrecision)));

    /// <summary>Starts a file with the datasets /v and /w.</summary>
    public static IVectorSink CreatePlain(string path, VectorRecipe recipe, bool singlePrecision = false) =>
        new IngredientSink(recipe, new PlainStore(path, recipe, new ComplexEncoding(singlePrecision)));

    /// <summary>Copies any vectors into a file with the datasets /v and /w.</summary>
    public static void WritePlain(string path, IVectorSource source, bool singlePrecision = false)
    {
        var (shape, recipe) = (new VectorShape(source.Lattice, source.Modes), (source as RecipeVectors)?.Recipe);
        var encoding = new ComplexEncoding(singlePrecision);
        using var writer = PlainWriter.Create(path, shape, encoding, source.LowModes, recipe);
        ForEachSlice(source, writer.Write);
        writer.Commit();
    }

    internal static void ForEachSlice(IVectorSource source, Action<VectorKind, int, int, ReadOnlySpan<Complex>> visit)
    {
        var slice = new Complex[source.Lattice.SliceSites * IVectorSource.Components];
        foreach (var kind in Enum.GetValues<VectorKind>())
        {
            for (var time = 0; time < source.Lattice.T; time++)
            {
                for (var mode = 0; mode < source.Modes; mode++)
                {
                    source.Read(kind, mode, time, 0, slice);
                    visit(kind, mode, time, slice);
                }
            }
        }
    }

    private static IVectorSource OpenHdf5(Hdf5File file) =>
        CompactLayout.Format.Matches(file) ? new CompactVectors(file) : new PlainVectors(file);

    private static IVectorSource Annotate(IVectorSource source, VectorFileOptions options)
    {
        RefuseConflict("low modes", source.LowModes, options.LowModes);
        RefuseConflict("hits", source.Hits, options.Hits);
        if (source.Hits is not null || options is { LowModes: null, Hits: null })
        {
            return source;
        }

        options = options with { LowModes = options.LowModes ?? source.LowModes };
        options.RefuseUnfitting(source.Name, source.Modes);
        return options.LowModes is { } lowModes ? new AnnotatedVectors(source, lowModes, options.Hits) : source;

        void RefuseConflict(string what, int? own, int? given)
        {
            if (own is not null && given is not null && own != given)
            {
                throw InputException.In(source.Name, $"It says that its number of {what} is {own}, not {given}.");
            }
        }
    }
}
