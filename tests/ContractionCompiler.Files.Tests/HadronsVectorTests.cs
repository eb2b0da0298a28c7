using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

public sealed class HadronsVectorTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void HadronsOwnFilesGiveGridsMesonField()
    {
        using var source = VectorFiles.Open(TestFiles.Outside("hadrons/setA_v.100.bin"));
        var rows = CsvTable.Read(TestFiles.Outside("hadrons/setA_mf.csv"), "gamma").Rows
            .Where(row => $"{row.Text("gamma")} {row.Text("px")}{row.Text("py")}{row.Text("pz")}" == "Gamma5 000")
            .ToList();
        var (v, w) = (new Complex[64 * 12], new Complex[64 * 12]);

        Assert.Equal((new Lattice(4, 4, 4, 8), 5, 8 * 5 * 5), (source.Lattice, source.Modes, rows.Count));
        foreach (var row in rows)
        {
            source.Read(VectorKind.W, row.WholeNumber("i"), row.WholeNumber("t"), 0, w);
            source.Read(VectorKind.V, row.WholeNumber("j"), row.WholeNumber("t"), 0, v);
            var sum = v.Select((_, k) => Complex.Conjugate(w[k]) * (k % 12 < 6 ? v[k] : -v[k])).Aggregate(Complex.Add);
            Assert.InRange((sum - new Complex(row.Number("re"), row.Number("im"))).Magnitude, 0, 1e-12);
        }
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void ReadsBothFormsInBothPrecisions(bool isSingle, bool isFolder)
    {
        var vectors = Samples.Dense(Samples.Lattice, 11);

        var path = HadronsSamples.Write(scratch, vectors, isSingle, isFolder);

        Assert.Equal(vectors.Everything(), Samples.ReadVectors(path));
    }

    [Fact]
    public void LearnsTheDilutionAndWarnsOfHits()
    {
        var recipe = Samples.Recipe with { Dilution = new Dilution(3, [0, 0, 1, 1], new int[12]) };
        var warnings = new List<string>();

        var path = HadronsSamples.Write(scratch, Samples.InMemory(recipe));

        using var source = VectorFiles.Open(path, new() { Warn = warnings.Add });

        Assert.Contains("3 hits", Assert.Single(warnings));
        VectorFiles.ForEachSlice(source, (_, mode, time, _) =>
            Assert.Equal(recipe.LiveComponents(mode, time), source.LiveComponents(mode, time)));
    }

    [Fact]
    public void DividesTheNoiseModesOfVByTheHits()
    {
        var vectors = Samples.Dense(Samples.Lattice, 5);
        var path = HadronsSamples.Write(scratch, vectors);
        var expected = vectors.Everything().Select((z, k) => k < 4 * 5 * 144 && k / 144 % 5 >= 1 ? z / 4 : z);

        Assert.Equal(expected, Samples.ReadVectors(path, new() { LowModes = 1, Hits = 4 }));
        Samples.IsRefused(() => VectorFiles.Open(path, new() { Hits = 4 }), path, "number of low modes");
        Samples.IsRefused(() => VectorFiles.Open(path, new() { LowModes = 6 }), path, "cannot have 6 low modes");
        Samples.IsRefused(() => VectorFiles.Open(path, new() { LowModes = 2, Hits = 2 }), path, "cannot make 2 hits");
    }

    [Fact]
    public void RefusesFilesThatDoNotPairUp()
    {
        var path = HadronsSamples.Write(scratch, Samples.Dense(Samples.Lattice, 3), isFolder: true);
        var w = VectorFiles.Parts(path)[1];

        Samples.IsRefused(() => VectorFiles.Open(w), w, "Name Hadrons' V");
        File.Delete(Path.Combine(w, "elem2.bin"));
        Samples.IsRefused(() => VectorFiles.Open(path), path, "3 V vectors but 2 W");
        File.Copy(Path.Combine(w, "elem0.bin"), Path.Combine(w, "elem2.bin"));
        Samples.IsRefused(() => VectorFiles.Open(path), "elem2.bin", "labelled with the index '0'");
        File.Delete(Path.Combine(w, "elem1.bin"));
        Samples.IsRefused(() => VectorFiles.Open(path), w, "elem1.bin is missing");
        Directory.Delete(w, recursive: true);
        Samples.IsRefused(() => VectorFiles.Open(path), w, "are missing");
    }

    [Fact]
    public void RefusesNaN()
    {
        var vectors = Samples.Dense(Samples.Lattice, 3);
        vectors.Slice(VectorKind.W, 1, 2)[5] = double.NaN;
        var path = HadronsSamples.Write(scratch, vectors);

        Samples.IsRefused(() => VectorFiles.Open(path), "_w.7.bin", "Vector 1 holds NaN or infinity on time slice 2");
    }
}
