using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Writes meson fields in the <see cref="MesonFieldLayout"/>. None appears until all are committed.</summary>
public sealed class MesonFieldWriter : IMesonFieldSink, IDisposable
{
    private readonly OutputFolder folder;
    private readonly Dictionary<MesonField, MesonFieldFileWriter> files = [];

    private MesonFieldWriter(OutputFolder folder) => this.folder = folder;

    /// <summary>Starts a folder for the <paramref name="fields"/> that will be built from the vectors.</summary>
    public static MesonFieldWriter Create(
        string root,
        IReadOnlyList<MesonField> fields,
        IReadOnlyDictionary<string, IVectorSource> vectors,
        bool singlePrecision = false) => new MesonFieldWriter(OutputFolder.Create(root)).HandTo(writer =>
    {
        var folders = MesonFieldLayout.FoldersIn(root, fields);
        foreach (var field in fields)
        {
            var path = Path.Combine(folders[(field.W, field.V)], MesonFieldLayout.FileName(field));
            var name = Path.GetRelativePath(root, path);
            writer.Run(() => writer.files[field] = new MesonFieldFileWriter(
                writer.folder[name], field, vectors[field.W], vectors[field.V], new ComplexEncoding(singlePrecision)));
        }

        return writer;
    });

    /// <inheritdoc/>
    public void Write(MesonField field, int time, ReadOnlySpan<Complex> values)
    {
        var (file, scaled) = (files[field], new Complex[values.Length]);
        TensorPrimitives.Multiply(
            MemoryMarshal.Cast<Complex, double>(values),
            Math.Sqrt(file.Lattice.SliceSites),
            MemoryMarshal.Cast<Complex, double>(scaled.AsSpan()));
        Run(() => file.Write(time, scaled));
    }

    /// <summary>Finishes the files and moves them into place.</summary>
    public void Commit()
    {
        foreach (var file in files.Values)
        {
            Run(file.Finish);
        }

        folder.Commit();
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        foreach (var file in files.Values)
        {
            file.Dispose();
        }

        folder.Dispose();
    }

    private void Run(Action write) => folder.Write(() => Hdf5Writer.Run(write));
}
