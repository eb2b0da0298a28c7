using System.Numerics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Writes out every v and w that an ingredient of a recipe gives.</summary>
internal sealed class PlainStore(string path, VectorRecipe recipe, ComplexEncoding encoding) : IIngredientStore
{
    private readonly ILookup<(Ingredient, int), (VectorKind Kind, int Mode)> products =
        Enum.GetValues<VectorKind>()
            .SelectMany(kind => Enumerable.Range(0, recipe.Modes).Select(mode => (Kind: kind, Mode: mode)))
            .ToLookup(vector => recipe.SourceOf(vector.Kind, vector.Mode));

    private readonly PlainWriter writer =
        PlainWriter.Create(path, new VectorShape(recipe.Lattice, recipe.Modes), encoding, recipe.LowModes, recipe);

    public void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice)
    {
        using var product = new Rented<Complex>(slice.Length);
        foreach (var (kind, mode) in products[(ingredient, index)])
        {
            if (kind == VectorKind.V || recipe.LiveComponents(mode, time) != 0)
            {
                slice.CopyTo(product.Span);
                recipe.Apply(kind, mode, 0, product.Span);
                writer.Write(kind, mode, time, product.Span);
            }
        }
    }

    public void Commit() => writer.Commit();

    public void Dispose() => writer.Dispose();
}
