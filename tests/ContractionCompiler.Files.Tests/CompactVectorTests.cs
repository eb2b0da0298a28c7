using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

public sealed class CompactVectorTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void VectorsFollowTheirFormulas()
    {
        var (recipe, lattice) = (Samples.Recipe, Samples.Lattice);
        var expected = new MemoryVectors("by hand", lattice, 2 + 2 * 2 * 2 * 12);
        for (var mode = 0; mode < expected.Modes; mode++)
        {
            var k = mode - 2;
            var (u, eta, solution) =
                (Samples.LowMode(lattice, mode), Samples.Noise(lattice, k / 48), Samples.Solution(lattice, k));
            for (var n = 0; n < u.Length; n++)
            {
                var (time, site, component) = (n / 144, n / 12 % 12, n % 12);
                var gamma5 = component < 6 ? 1 : -1;
                var isKept = (time % 2, site % 2, component) == (k / 24 % 2, k / 12 % 2, k % 12);
                expected.Slice(VectorKind.V, mode, time)[n % 144] =
                    mode < 2 ? (1.5 / recipe.Eigenvalues[mode] - 0.125 * gamma5) * u[n] : solution[n];
                expected.Slice(VectorKind.W, mode, time)[n % 144] = gamma5 * (mode < 2 ? u[n] : isKept ? eta[n] : 0);
            }
        }

        Assert.Equal(expected.Everything(), Samples.InMemory(recipe).Everything());
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void FilesGiveTheSameVectorsAsMemory(bool isPlain, bool singlePrecision)
    {
        var (recipe, path) = (Samples.Recipe, scratch["a.h5"]);
        using (var sink = isPlain
            ? VectorFiles.CreatePlain(path, recipe, singlePrecision)
            : VectorFiles.CreateCompact(path, recipe, singlePrecision))
        {
            Samples.Fill(sink, recipe);
        }

        using var source = VectorFiles.Open(path);
        Assert.Equal(2, source.LowModes);
        Assert.Equal(Samples.InMemory(recipe).Everything(), source.Everything());
        for (var mode = 0; mode < source.Modes; mode++)
        {
            Assert.Equal(DilutionScan.LiveComponents(source, mode, 1), recipe.LiveComponents(mode, 1));
        }
    }

    [Fact]
    public void ReadsRunsThatCutPlanes()
    {
        using var source = VectorFiles.Open(Samples.WriteCompact(scratch["a.h5"], Samples.Recipe));
        var sites = new Complex[3 * 12];

        source.Read(VectorKind.V, 2 + 5, 1, 4, sites);

        Assert.Equal(Samples.Solution(Samples.Lattice, 5).AsSpan((12 + 4) * 12, sites.Length).ToArray(), sites);
    }

    [Fact]
    public void LowModesOrNoiseMayBeAbsent()
    {
        var tiny = Samples.TinyRecipe;
        VectorRecipe[] recipes = [tiny with { Eigenvalues = [] }, tiny with { Dilution = new(0, [0, 0], [0, 0]) }];
        foreach (var recipe in recipes)
        {
            var path = Samples.WriteCompact(scratch["a.h5"], recipe);
            Assert.Equal(Samples.InMemory(recipe).Everything(), Samples.ReadVectors(path));
        }
    }

    [Fact]
    public void KeepsWhereTheVectorsCameFrom()
    {
        using var source = (RecipeVectors)VectorFiles.Open(Samples.WriteCompact(scratch["a.h5"], Samples.Recipe));

        Assert.Equal(["overlap", "0.05", "7"], source.Recipe.Attributes.Values);
    }

    [Fact]
    public void AnUnfinishedFileLeavesNothing()
    {
        using (var sink = VectorFiles.CreateCompact(scratch["a.h5"], Samples.Recipe))
        {
            sink.WriteLowMode(0, Samples.LowMode(Samples.Lattice, 0));
            Assert.Throws<InvalidOperationException>(sink.Commit);
        }

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void RefusesNumbersThatContradictTheFile()
    {
        var path = Samples.WriteCompact(scratch["a.h5"], Samples.Recipe);

        Samples.IsRefused(() => VectorFiles.Open(path, new() { Hits = 3 }), path, "hits is 2, not 3");
        Assert.Equal(Samples.ReadVectors(path), Samples.ReadVectors(path, new() { Hits = 2, LowModes = 2 }));
    }
}
