using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using PureHDF;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;

namespace ContractionCompiler.Runtime.Files;

/// <summary>All that one of our files of perambulators holds besides its large arrays, under one checksum.</summary>
/// <param name="Sources">The dilution and the noise.</param>
/// <param name="Classes">The classes of source slices, in the file's order.</param>
/// <param name="Signature">Which eigenvectors were used.</param>
/// <param name="IsGamma5Hermitian">Whether the action is.</param>
/// <param name="Notes">The action, the gauge field and so on.</param>
internal sealed record PerambulatorHeader(
    DistilledSources Sources,
    int[] Classes,
    EigenvectorSignature Signature,
    bool IsGamma5Hermitian,
    IReadOnlyDictionary<string, object> Notes)
{
    public const string PerambulatorName = "perambulator";
    public const string SolutionsName = "solutions";

    // A checksum covers a pair of a class and a sink slice, or a z-plane of a solution.
    public const int PerambulatorAxes = 2;
    public const int SolutionAxes = 4;

    private const string NoiseName = "noise";
    private const string SignatureName = "eigenvector_signature";

    public static Hdf5Format Format { get; } = new("wickc perambulators", 1);

    public Lattice Lattice => Signature.Lattice;

    public int[] PerambulatorShape => [Classes.Length, Lattice.T, Spins, Eigenvectors, Sources.ModesOfAClass];

    public int[] SolutionShape =>
        [Classes.Length, Sources.ModesOfAClass, Lattice.T, Lattice.Z, Lattice.Y, Lattice.X, Spins, 3];

    private int Eigenvectors => Sources.VectorClass.Count;

    private Fingerprint Fingerprint => new Fingerprint()
        .Add(Lattice.X, Lattice.Y, Lattice.Z, Lattice.T, IsGamma5Hermitian ? 1 : 0)
        .Add<int>([.. Sources.TimeClass, .. Sources.SpinClass, .. Sources.VectorClass, .. Classes])
        .Add<Complex>([.. Signature.Overlaps, .. Sources.Noises.SelectMany(noise => noise)])
        .Add(Notes);

    public static PerambulatorHeader Read(Hdf5File file)
    {
        if (file.WholeNumbers("/", "lattice") is not [var x, var y, var z, var t]
            || new VectorShape(new Lattice(x, y, z, t), 1).Problem is not null)
        {
            throw file.File.Error("It is damaged: it does not give its lattice.");
        }

        var vectorClass = ReadClasses(file, "vector_class", null);
        var noises = file.Has(NoiseName) ? ReadComplex(file, NoiseName, null, t, Spins, vectorClass.Length) : [];
        var sources = new DistilledSources(
            ReadClasses(file, "time_class", t),
            ReadClasses(file, "spin_class", Spins),
            vectorClass,
            [.. noises.Chunk(t * Spins * vectorClass.Length)]);
        var header = new PerambulatorHeader(
            sources,
            file.Dataset("source_classes").ReadAll<int>([null]),
            new(new Lattice(x, y, z, t), ReadComplex(file, SignatureName, t, vectorClass.Length)),
            file.WholeNumber("/", "gamma5_hermitian") == 1,
            Hdf5Notes.Read(file));
        header.Fingerprint.Verify(file);
        SourceLayout.RefuseHuge(file.File.Path, vectorClass.Length, sources.ModesOfAClass);
        return header;
    }

    /// <summary>Starts a file. The room for its large arrays is still to be reserved.</summary>
    public Hdf5Writer Start(string path)
    {
        var root = Format.NewFile();
        root.Attributes["lattice"] = new[] { Lattice.X, Lattice.Y, Lattice.Z, Lattice.T };
        root.Attributes["gamma5_hermitian"] = IsGamma5Hermitian ? 1 : 0;
        root["time_class"] = Sources.TimeClass.ToArray();
        root["spin_class"] = Sources.SpinClass.ToArray();
        root["vector_class"] = Sources.VectorClass.ToArray();
        root["source_classes"] = Classes;
        root[SignatureName] = Dataset(Signature.Overlaps, Lattice.T, Eigenvectors);
        if (!Sources.IsExact)
        {
            var noises = Sources.Noises.SelectMany(noise => noise);
            root[NoiseName] = Dataset(noises, Sources.Hits, Lattice.T, Spins, Eigenvectors);
        }

        Hdf5Notes.Write(root, Notes);
        Fingerprint.Seal(root);
        return new Hdf5Writer(path, root);
    }

    /// <summary>The place of a number in the solutions of the file's class number <paramref name="place"/>.</summary>
    public long SolutionIndex(int place, int mode, int time, int site) =>
        ((((long)place * Sources.ModesOfAClass + mode) * Lattice.T + time) * Lattice.SliceSites + site)
        * IVectorSource.Components;

    public long PerambulatorIndex(int place, int time) => ((long)place * Lattice.T + time) * Sources.BlockLength;

    private static H5Dataset Dataset(IEnumerable<Complex> values, params int[] shape) => new(
        values.Select(value => new Pair<double>(value.Real, value.Imaginary)).ToArray(),
        fileDims: [.. shape.Select(extent => (ulong)extent)]);

    private static Complex[] ReadComplex(Hdf5File file, string name, params int?[] shape) =>
        file.Dataset(name).ReadAll<Complex>(shape);

    private static int[] ReadClasses(Hdf5File file, string name, int? length)
    {
        var dataset = file.Dataset(name);
        var classes = dataset.ReadAll<int>([length]);
        return classes.All(k => k >= 0 && k < classes.Length)
            ? classes
            : throw dataset.Error("is damaged: a class is out of range.");
    }
}
