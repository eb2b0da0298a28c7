using System.Numerics;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Vectors that are made from the ingredients of a <see cref="VectorRecipe"/> as they are read.</summary>
public abstract class RecipeVectors : IVectorSource, IDerivedVectors
{
    private protected RecipeVectors(string name, VectorRecipe recipe) => (Name, Recipe) = (name, recipe);

    /// <summary>How the vectors are made, and where they came from.</summary>
    public VectorRecipe Recipe { get; }

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public Lattice Lattice => Recipe.Lattice;

    /// <inheritdoc/>
    public int Modes => Recipe.Modes;

    /// <inheritdoc/>
    public int? LowModes => Recipe.LowModes;

    bool IDerivedVectors.IsGamma5Multiple(int mode) => Recipe.LowModeFactors.B == 0 && mode < LowModes;

    /// <inheritdoc/>
    public int? Hits => Recipe.Dilution.Hits;

    /// <inheritdoc/>
    public void Read(VectorKind kind, int mode, int time, int firstSite, Span<Complex> destination)
    {
        if (kind == VectorKind.W && LiveComponents(mode, time) == 0)
        {
            destination.Clear();
            return;
        }

        var (ingredient, index) = Recipe.SourceOf(kind, mode);
        Read(ingredient, index, time, firstSite, destination);
        Recipe.Apply(kind, mode, firstSite, destination);
    }

    /// <inheritdoc/>
    public int LiveComponents(int mode, int time) => Recipe.LiveComponents(mode, time);

    /// <inheritdoc/>
    public abstract void Dispose();

    private protected abstract void Read(
        Ingredient ingredient, int index, int time, int firstSite, Span<Complex> sites);
}
