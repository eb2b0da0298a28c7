using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Reads a file in the <see cref="CompactLayout"/>, verifying each plane that it touches.</summary>
internal sealed class CompactVectors : RecipeVectors
{
    private readonly Hdf5File file;
    private readonly Dictionary<Ingredient, Stored> stored;

    public CompactVectors(Hdf5File file)
        : base(file.File.Path, CompactLayout.ReadRecipe(file))
    {
        this.file = file;
        stored = CompactLayout.Ingredients(Recipe).ToDictionary(ingredient => ingredient, Open);
    }

    public ComplexEncoding Encoding => stored.Values.First().Data.Encoding;

    private int PlaneLength => Lattice.X * Lattice.Y * IVectorSource.Components;

    /// <summary>Reads everything that is stored, and so verifies it.</summary>
    public void Verify()
    {
        var slice = new Complex[PlaneLength * Lattice.Z];
        foreach (var part in stored.Values)
        {
            for (var k = 0; k < Lattice.T * part.Shape.Count; k++)
            {
                ReadPlanes(part, k % part.Shape.Count, k / part.Shape.Count, 0, slice);
            }
        }
    }

    public override void Dispose() => file.Dispose();

    private protected override void Read(Ingredient ingredient, int index, int time, int firstSite, Span<Complex> sites)
    {
        var (firstPlane, skipped) = Math.DivRem(firstSite * IVectorSource.Components, PlaneLength);
        var length = (skipped + sites.Length + PlaneLength - 1) / PlaneLength * PlaneLength;
        if (length == sites.Length)
        {
            ReadPlanes(stored[ingredient], index, time, firstPlane, sites);
            return;
        }

        using var planes = new Rented<Complex>(length);
        ReadPlanes(stored[ingredient], index, time, firstPlane, planes.Span);
        planes.Span.Slice(skipped, sites.Length).CopyTo(sites);
    }

    private void ReadPlanes(Stored part, int index, int time, int firstPlane, Span<Complex> planes)
    {
        var expected = new uint[planes.Length / PlaneLength];
        var place = CompactLayout.ChecksumIndex(part.Shape, index, time, firstPlane);
        part.Checksums.Read(place, MemoryMarshal.AsBytes(expected.AsSpan()));
        part.Data.Read(place * PlaneLength, planes, bytes =>
        {
            var intact = CompactLayout.Checksums(bytes, expected.Length).CommonPrefixLength(expected);
            if (intact < expected.Length)
            {
                var plane = $"t = {time}, z = {firstPlane + intact}";
                throw part.Data.Dataset.Error($"is damaged: vector {index} does not match its checksum at {plane}.");
            }
        });
    }

    private Stored Open(Ingredient ingredient)
    {
        var data = new Hdf5ComplexArray(file.Dataset(CompactLayout.DataName(ingredient)));
        var shape = new VectorShape(Lattice, Recipe.Count(ingredient));
        if (VectorShape.Of(data.Dataset) != shape || data.Encoding.IsBigEndian)
        {
            throw data.Dataset.Error($"should hold {shape.Count} little-endian vectors on {Lattice}.");
        }

        var checksums = file.Dataset(CompactLayout.ChecksumName(ingredient));
        return new Stored(shape, data, checksums.Expect<uint>(Lattice.T, shape.Count, Lattice.Z));
    }

    private sealed record Stored(VectorShape Shape, Hdf5ComplexArray Data, Hdf5Dataset Checksums);
}
