using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Runtime.Files.StoredEigenvectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Our own HDF5 layout of eigenvectors, with a CRC-32 of each vector of each slice.</summary>
internal static class EigenvectorLayout
{
    private const string VectorsName = "eigenvectors";
    private const string ValuesName = "eigenvalues";
    private const int LeadingAxes = 2;

    public static Hdf5Format Format { get; } = new("wickc eigenvectors", 1);

    public static void Write(string path, IEigenvectors eigenvectors, ComplexEncoding encoding)
    {
        var (lattice, count) = (eigenvectors.Lattice, eigenvectors.Count);
        int[] shape = [lattice.T, count, lattice.Z, lattice.Y, lattice.X, Colours];
        double[] eigenvalues = eigenvectors is IEigenvalues known
            ? [.. Enumerable.Range(0, lattice.T).SelectMany(known.Eigenvalues)]
            : [];
        var root = Format.NewFile();
        Hdf5Notes.Write(root, Provenance.Of(eigenvectors));
        FingerprintOf(shape, eigenvalues, Provenance.Of(eigenvectors)).Seal(root);
        if (eigenvalues.Length > 0)
        {
            root[ValuesName] = new PureHDF.H5Dataset(eigenvalues, fileDims: [(ulong)lattice.T, (ulong)count]);
        }

        using var writer = new Hdf5Writer(path, root);
        var vectors = new ChecksummedArrayWriter(writer, VectorsName, encoding, shape, LeadingAxes);
        writer.Begin();
        var vector = new Complex[Colours * lattice.SliceSites];
        for (var k = 0; k < lattice.T * count; k++)
        {
            eigenvectors.Read(k / count, k % count, vector);
            vectors.Write((long)k * vector.Length, vector);
        }

        writer.Commit();
    }

    public static StoredEigenvectors Open(Hdf5File file)
    {
        var dataset = file.Dataset(VectorsName);
        if (dataset.Shape is not [var t, var count, var z, var y, var x, Colours])
        {
            throw dataset.Error($"has the shape {Hdf5Dataset.Describe(dataset.Shape)}, not (T, N, z, y, x, 3).");
        }

        var eigenvalues = file.Has(ValuesName) ? file.Dataset(ValuesName).ReadAll<double>(t, count) : [];
        var notes = Hdf5Notes.Read(file);
        FingerprintOf(dataset.Shape, eigenvalues, notes).Verify(file);
        var vectors = ChecksummedArray.Open(file, VectorsName, dataset.Shape, LeadingAxes);
        return new StoredEigenvectors(
            file.File.Path,
            new VectorShape(new Lattice(x, y, z, t), count),
            (time, n, vector) => vectors.Read(((long)time * count + n) * vector.Length, vector))
        {
            Format = $"{Format.In(file)}",
            Encoding = vectors.Encoding,
            Files = [file],
            HasChecksums = true,
            Eigenvalues = eigenvalues,
            Notes = notes,
        };
    }

    private static Fingerprint FingerprintOf(
        int[] shape, double[] eigenvalues, IReadOnlyDictionary<string, object> notes) =>
        new Fingerprint().Add<int>(shape).Add<double>(eigenvalues).Add(notes);
}
