using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>The ingredients of a recipe held in memory: written as a sink, then read as vectors.</summary>
public sealed class CompactMemoryVectors : RecipeVectors, IVectorSink
{
    private readonly Store store;
    private readonly IngredientSink sink;

    /// <summary>Starts with nothing written.</summary>
    public CompactMemoryVectors(string name, VectorRecipe recipe)
        : base(name, recipe)
    {
        store = new Store(recipe);
        sink = new IngredientSink(recipe, store);
    }

    /// <inheritdoc/>
    public void WriteLowMode(int index, ReadOnlySpan<Complex> u) => sink.WriteLowMode(index, u);

    /// <inheritdoc/>
    public void WriteNoise(int hit, ReadOnlySpan<Complex> eta) => sink.WriteNoise(hit, eta);

    /// <inheritdoc/>
    public void WriteSolution(int index, ReadOnlySpan<Complex> v) => sink.WriteSolution(index, v);

    /// <inheritdoc/>
    public void Commit() => sink.Commit();

    /// <summary>Frees nothing, so the vectors stay usable.</summary>
    public override void Dispose() => sink.Dispose();

    private protected override void Read(Ingredient ingredient, int index, int time, int firstSite, Span<Complex> sites) =>
        store[ingredient, index, time].AsSpan(firstSite * IVectorSource.Components, sites.Length).CopyTo(sites);

    private sealed class Store(VectorRecipe recipe) : IIngredientStore
    {
        private readonly Complex[][,][] slices =
            [.. Enum.GetValues<Ingredient>().Select(ingredient => new Complex[recipe.Count(ingredient), recipe.Lattice.T][])];

        public ref Complex[] this[Ingredient ingredient, int index, int time] => ref slices[(int)ingredient][index, time];

        public void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice) =>
            this[ingredient, index, time] = slice.ToArray();

        public void Commit()
        {
        }

        public void Dispose()
        {
        }
    }
}
