using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Writes a file in the <see cref="CompactLayout"/>.</summary>
internal sealed class CompactWriter : IIngredientStore
{
    private readonly Hdf5Writer writer;
    private readonly VectorRecipe recipe;
    private readonly ComplexEncoding encoding;

    private CompactWriter(Hdf5Writer writer, VectorRecipe recipe, ComplexEncoding encoding)
    {
        (this.writer, this.recipe, this.encoding) = (writer, recipe, encoding);
        foreach (var ingredient in CompactLayout.Ingredients(recipe))
        {
            var extents = ShapeOf(ingredient).Extents;
            writer.Reserve(CompactLayout.DataName(ingredient), encoding, extents);
            writer.Reserve<uint>(CompactLayout.ChecksumName(ingredient), extents[..3]);
        }

        writer.Begin();
    }

    public static CompactWriter Create(string path, VectorRecipe recipe, ComplexEncoding encoding) =>
        CompactLayout.WriteRecipe(path, recipe).HandTo(writer => new CompactWriter(writer, recipe, encoding));

    public void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice)
    {
        var shape = ShapeOf(ingredient);
        using var bytes = new Rented<byte>(slice.Length * encoding.Size);
        encoding.Encode(slice, bytes.Span);
        var checksums = CompactLayout.Checksums(bytes.Span, recipe.Lattice.Z);
        writer.Write<byte>(CompactLayout.DataName(ingredient), shape.IndexOf(index, time) * encoding.Size, bytes.Span);
        var place = CompactLayout.ChecksumIndex(shape, index, time);
        writer.Write<uint>(CompactLayout.ChecksumName(ingredient), place, checksums);
    }

    public void Commit() => writer.Commit();

    public void Dispose() => writer.Dispose();

    private VectorShape ShapeOf(Ingredient ingredient) => new(recipe.Lattice, recipe.Count(ingredient));
}
