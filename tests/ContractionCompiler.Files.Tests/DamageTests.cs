using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

/// <summary>Cuts and flips the bytes of each binary format. WICKC_DAMAGE_TRIALS sets how often.</summary>
public sealed class DamageTests : IDisposable
{
    private static readonly MesonField Pion = new("light", GammaProduct.Gamma5, "light", new(0, 0, 0));

    private static readonly int Trials = Effort.Of("WICKC_DAMAGE_TRIALS", usual: 400);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CompactVectorsAreRightOrRefused()
    {
        var path = Samples.WriteCompact(scratch["a.h5"], Samples.TinyRecipe, singlePrecision: true);
        Assert.Empty(Misreadings(path, () =>
        {
            using var vectors = (RecipeVectors)VectorFiles.Open(path);
            return string.Join(' ', vectors.Everything()) + string.Join(' ', vectors.Recipe.Attributes);
        }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void HadronsVectorsAreRightOrRefused(bool isFolder)
    {
        var path = HadronsSamples.Write(scratch, Samples.Dense(new Lattice(2, 1, 1, 2), 2), isSingle: true, isFolder);
        var damaged = isFolder ? Path.Combine(path, "elem1.bin") : path;
        Assert.Empty(Misreadings(damaged, () => string.Join(' ', Samples.ReadVectors(path))));
    }

    [Fact]
    public void CorrelatorsAreRightOrRefused()
    {
        var written = new Dictionary<string, string> { ["spec"] = "sample" };
        CorrelatorFile.Write(scratch["a.h5"], Samples.Ensemble(hasBias: true), written);
        Assert.Empty(Misreadings(scratch["a.h5"], () =>
            string.Join(' ', CorrelatorFile.Read(scratch["a.h5"], out var notes).Rows()) + string.Join(' ', notes)));
    }

    [Fact]
    public void ExportedMesonFieldsAreRightOrRefused()
    {
        MesonFieldTests.Export(scratch.Root, [Pion]);
        Assert.Empty(Misreadings(scratch["Gamma5_0_0_0.h5"], () => ReadField(null)));
    }

    // Fletcher-32 guards the chunks, which come last, but nothing guards the structure before them.
    [Fact]
    public void TheChunksOfHadronsMesonFieldsAreRightOrRefused()
    {
        var path = Copy("Gamma5_0_0_0.h5");
        var firstChunk = new FileInfo(path).Length - 3 * (4 * 3 * 3 * 8 + 4);
        Assert.DoesNotContain(
            Misreadings(path, () => ReadField(1)), damage => damage.IsCut || damage.Place >= firstChunk);
    }

    [Fact]
    public void ADamagedObjectHeaderIsRefusedBeforeItIsBelieved()
    {
        CorrelatorFile.Write(scratch["a.h5"], Samples.Ensemble(hasBias: false));
        var bytes = File.ReadAllBytes(scratch["a.h5"]);
        var operatorCount = bytes.AsSpan().IndexOf("operators"u8) + 34;
        bytes[operatorCount + 3] = 0x40;
        File.WriteAllBytes(scratch["a.h5"], bytes);

        Samples.IsRefused(() => CorrelatorFile.Read(scratch["a.h5"]), "a.h5", "damaged in its HDF5 structure");
    }

    // With no checksum a flipped value cannot be noticed, but a cut can.
    [Theory]
    [InlineData("single.h5")]
    [InlineData("gzip.h5")]
    [InlineData("latest.h5")]
    [InlineData("growing.h5")]
    public void PlainVectorsNeverCrash(string name)
    {
        var path = Copy(name);
        Assert.DoesNotContain(
            Misreadings(path, () => string.Join(' ', Samples.ReadVectors(path))), damage => damage.IsCut);
    }

    /// <summary>The damage that changed the result unnoticed. Any failure but a refusal by name is thrown.</summary>
    private List<(bool IsCut, int Place, byte Flip)> Misreadings(string path, Func<string> read)
    {
        var (original, right) = (File.ReadAllBytes(path), read());
        var (random, misreadings, refusals) = (new Random(1), new List<(bool, int, byte)>(), 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            var (isCut, place) = (trial % 8 == 0, random.Next(original.Length));
            var flip = (byte)(trial % 2 == 0 ? random.Next(1, 256) : 1 << random.Next(8));
            var damaged = original.ToArray();
            damaged[place] ^= flip;
            File.WriteAllBytes(path, isCut ? damaged[..place] : damaged);
            try
            {
                if (read() != right)
                {
                    misreadings.Add((isCut, place, flip));
                }
            }
            catch (InputException error) when (error.Message.StartsWith(scratch.Root, StringComparison.Ordinal))
            {
                refusals++;
            }
        }

        Assert.InRange(refusals, Trials / 10, Trials);
        return misreadings;
    }

    private string Copy(string name)
    {
        File.Copy(Samples.Fixture($"h5py/{name}"), scratch[name]);
        return scratch[name];
    }

    private string ReadField(double? extent)
    {
        using var reader = MesonFieldReader.Open(scratch.Root, [Pion], new() { L = extent });
        var times = Enumerable.Range(0, reader.TimeExtent);
        return string.Join(' ', times.SelectMany(time => MesonFieldTests.Slice(reader, Pion, time)));
    }
}
