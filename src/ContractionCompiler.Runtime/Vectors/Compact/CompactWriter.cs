using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Writes a file in the <see cref="CompactLayout"/>.</summary>
internal sealed class CompactWriter : IIngredientStore
{
    // Slice, vector and z.
    private const int ChecksumAxes = 3;

    private readonly Hdf5Writer writer;
    private readonly VectorRecipe recipe;
    private readonly Dictionary<Ingredient, ChecksummedArrayWriter> arrays = [];

    private CompactWriter(Hdf5Writer writer, VectorRecipe recipe, ComplexEncoding encoding)
    {
        (this.writer, this.recipe) = (writer, recipe);
        foreach (var ingredient in CompactLayout.Ingredients(recipe))
        {
            var (name, table) = (CompactLayout.DataName(ingredient), CompactLayout.ChecksumName(ingredient));
            arrays[ingredient] = new(writer, name, encoding, ShapeOf(ingredient).Extents, ChecksumAxes, table);
        }

        writer.Begin();
    }

    public static CompactWriter Create(string path, VectorRecipe recipe, ComplexEncoding encoding) =>
        CompactLayout.WriteRecipe(path, recipe).HandTo(writer => new CompactWriter(writer, recipe, encoding));

    public void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice) =>
        arrays[ingredient].Write(ShapeOf(ingredient).IndexOf(index, time), slice);

    public void Commit() => writer.Commit();

    public void Dispose() => writer.Dispose();

    private VectorShape ShapeOf(Ingredient ingredient) => new(recipe.Lattice, recipe.Count(ingredient));
}
