using System.Numerics;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Reads a file in the <see cref="CompactLayout"/>, verifying each plane that it touches.</summary>
internal sealed class CompactVectors : RecipeVectors
{
    private readonly Hdf5File file;
    private readonly Dictionary<Ingredient, ChecksummedArray> stored;

    public CompactVectors(Hdf5File file)
        : base(file.File.Path, CompactLayout.ReadRecipe(file))
    {
        this.file = file;
        stored = CompactLayout.Ingredients(Recipe).ToDictionary(ingredient => ingredient, Open);
    }

    public ComplexEncoding Encoding => stored.Values.First().Encoding;

    /// <summary>Reads everything that is stored, and so verifies it.</summary>
    public void Verify()
    {
        foreach (var array in stored.Values)
        {
            array.Verify();
        }
    }

    public override void Dispose() => file.Dispose();

    private protected override void Read(
        Ingredient ingredient, int index, int time, int firstSite, Span<Complex> sites) =>
        stored[ingredient].Read(ShapeOf(ingredient).IndexOf(index, time, firstSite), sites);

    private VectorShape ShapeOf(Ingredient ingredient) => new(Lattice, Recipe.Count(ingredient));

    private ChecksummedArray Open(Ingredient ingredient)
    {
        var data = new Hdf5ComplexArray(file.Dataset(CompactLayout.DataName(ingredient)));
        var shape = ShapeOf(ingredient);
        if (VectorShape.Of(data.Dataset) != shape || data.Encoding.IsBigEndian)
        {
            throw data.Dataset.Error($"should hold {shape.Count} little-endian vectors on {Lattice}.");
        }

        var checksums = file.Dataset(CompactLayout.ChecksumName(ingredient));
        return new ChecksummedArray(
            data,
            checksums.Expect<uint>(Lattice.T, shape.Count, Lattice.Z),
            place => $"vector {place[1]} does not match its checksum at t = {place[0]}, z = {place[2]}.");
    }
}
