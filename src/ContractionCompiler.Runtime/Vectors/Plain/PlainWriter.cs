using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Writes the datasets /v and /w. A slice that is not written is zero.</summary>
internal sealed class PlainWriter : IDisposable
{
    private readonly Hdf5Writer writer;
    private readonly VectorShape shape;
    private readonly ComplexEncoding encoding;

    private PlainWriter(Hdf5Writer writer, VectorShape shape, ComplexEncoding encoding)
    {
        (this.writer, this.shape, this.encoding) = (writer, shape, encoding);
        writer.Reserve(PlainVectors.DataName(VectorKind.V), encoding, shape.Extents);
        writer.Reserve(PlainVectors.DataName(VectorKind.W), encoding, shape.Extents);
        writer.Begin();
    }

    public static PlainWriter Create(
        string path, VectorShape shape, ComplexEncoding encoding, int? lowModes, VectorRecipe? recipe)
    {
        var root = PlainVectors.Format.NewFile();
        if (lowModes is not null)
        {
            root.Attributes[PlainVectors.LowModesAttribute] = lowModes.Value;
        }

        if (recipe is not null)
        {
            root.Attributes[PlainVectors.HitsAttribute] = recipe.Dilution.Hits;
            Hdf5Notes.Write(root, recipe.Attributes);
        }

        return new Hdf5Writer(path, root).HandTo(writer => new PlainWriter(writer, shape, encoding));
    }

    public void Write(VectorKind kind, int mode, int time, ReadOnlySpan<Complex> slice) =>
        writer.Write(PlainVectors.DataName(kind), shape.IndexOf(mode, time), slice, encoding);

    public void Commit() => writer.Commit();

    public void Dispose() => writer.Dispose();
}
