using System.Buffers;
using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>The ingredients of a recipe in memory: written through <see cref="Sink"/>, read as vectors.</summary>
public sealed class CompactMemoryVectors : RecipeVectors
{
    private readonly Store store;

    /// <summary>Starts with nothing written.</summary>
    public CompactMemoryVectors(string name, VectorRecipe recipe)
        : base(name, recipe)
    {
        store = new Store(recipe);
        Sink = new IngredientSink(recipe, store);
    }

    /// <summary>Where to write the ingredients. Disposing of it leaves them in place.</summary>
    public IVectorSink Sink { get; }

    /// <summary>Gives the memory back, for the next configuration to use.</summary>
    public override void Dispose() => store.Free();

    private protected override void Read(
        Ingredient ingredient, int index, int time, int firstSite, Span<Complex> sites) =>
        store.Slice(ingredient, index, time).Slice(firstSite * IVectorSource.Components, sites.Length).CopyTo(sites);

    // Slices lie in a few large pooled slabs, since fresh memory for each configuration costs a page fault a page.
    private sealed class Store : IIngredientStore
    {
        private const int LongestSlab = 1 << 22;

        private readonly int sliceLength;
        private readonly int slicesPerSlab;
        private readonly int timeExtent;
        private readonly int[] firstVectors;
        private Complex[][] slabs;

        public Store(VectorRecipe recipe)
        {
            (sliceLength, timeExtent) = (recipe.Lattice.SliceSites * IVectorSource.Components, recipe.Lattice.T);
            firstVectors = [0, recipe.LowModes, recipe.LowModes + recipe.Dilution.Hits];
            var slices = (recipe.Modes + recipe.Dilution.Hits) * timeExtent;
            slicesPerSlab = Math.Max(1, Math.Min(LongestSlab / sliceLength, slices));
            slabs = new Complex[(slices + slicesPerSlab - 1) / slicesPerSlab][];
            for (var k = 0; k < slabs.Length; k++)
            {
                slabs[k] = ArrayPool<Complex>.Shared.Rent(slicesPerSlab * sliceLength);
            }
        }

        public Span<Complex> Slice(Ingredient ingredient, int index, int time)
        {
            ObjectDisposedException.ThrowIf(slabs is [], typeof(CompactMemoryVectors));
            var (slab, place) = Math.DivRem((firstVectors[(int)ingredient] + index) * timeExtent + time, slicesPerSlab);
            return slabs[slab].AsSpan(place * sliceLength, sliceLength);
        }

        public void Write(Ingredient ingredient, int index, int time, ReadOnlySpan<Complex> slice) =>
            slice.CopyTo(Slice(ingredient, index, time));

        public void Free() =>
            Array.ForEach(Interlocked.Exchange(ref slabs, []), slab => ArrayPool<Complex>.Shared.Return(slab));

        public void Commit()
        {
        }

        public void Dispose()
        {
        }
    }
}
