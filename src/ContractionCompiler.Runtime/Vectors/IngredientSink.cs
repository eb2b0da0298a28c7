using System.Collections.Concurrent;
using System.Numerics;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Where the ingredients of a recipe go, a time slice at a time.</summary>
internal interface IIngredientStore : IDisposable
{
    void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice);

    void Commit();
}

/// <summary>Checks whole vectors, hands their slices to a store, and lets it commit once it has them all.</summary>
internal sealed class IngredientSink(VectorRecipe recipe, IIngredientStore store) : IVectorSink
{
    private readonly ConcurrentDictionary<(Ingredient, int), bool> written = [];

    public void WriteLowMode(int index, ReadOnlySpan<Complex> u) => Write(Ingredient.LowMode, index, u);

    public void WriteNoise(int hit, ReadOnlySpan<Complex> eta) => Write(Ingredient.Noise, hit, eta);

    public void WriteSolution(int index, ReadOnlySpan<Complex> v) => Write(Ingredient.Solution, index, v);

    public void Commit()
    {
        var expected = Enum.GetValues<Ingredient>().Sum(recipe.Count);
        if (written.Count < expected)
        {
            throw new InvalidOperationException($"Only {written.Count} of the {expected} vectors were written.");
        }

        store.Commit();
    }

    public void Dispose() => store.Dispose();

    private void Write(Ingredient ingredient, int index, ReadOnlySpan<Complex> vector)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)recipe.Count(ingredient));
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, recipe.Lattice.Sites * IVectorSource.Components);
        var length = vector.Length / recipe.Lattice.T;
        for (var time = 0; time < recipe.Lattice.T; time++)
        {
            var slice = vector.Slice(time * length, length);
            if (ComplexEncoding.IndexOfNonFinite(slice) >= 0)
            {
                throw new ArithmeticException($"{ingredient} {index} holds NaN or infinity on slice {time}.");
            }

            store.Write(ingredient, index, time, slice);
        }

        written[(ingredient, index)] = true;
    }
}
