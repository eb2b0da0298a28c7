using System.Numerics;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

public sealed class MesonFieldTests : IDisposable
{
    private static readonly MesonField Pion = new("light", GammaProduct.Gamma5, "light", new(0, 0, 0));
    private static readonly MesonField Kaon = new("light", GammaProduct.Gamma1Gamma4, "strange", new(1, 0, -1));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData("Gamma5", GammaProduct.Gamma5, 0, 0, 0)]
    [InlineData("GammaX", GammaProduct.Gamma1, 1, 0, 0)]
    [InlineData("GammaXGamma5", GammaProduct.Gamma1Gamma5, 0, -1, 1)]
    public void HadronsOwnFilesGiveGridsValues(string name, GammaProduct gamma, int x, int y, int z)
    {
        var field = new MesonField("q", gamma, "q", -new Momentum(x, y, z));
        var options = new MesonFieldOptions { L = 4, Warn = Assert.Fail };
        using var reader = MesonFieldReader.Open(TestFiles.Outside("hadrons/setA_mf.100"), [field], options);
        var rows = CsvTable.Read(TestFiles.Outside("hadrons/setA_mf.csv"), "gamma").Rows
            .Where(row => row.Text("gamma") == name)
            .Where(row => (row.WholeNumber("px"), row.WholeNumber("py"), row.WholeNumber("pz")) == (x, y, z))
            .ToList();

        Assert.Equal((8, 5, 200), (reader.TimeExtent, reader.Modes("q"), rows.Count));
        foreach (var row in rows)
        {
            // The files hold Grid's values rounded to single precision.
            var expected = new Complex((float)row.Number("re"), (float)row.Number("im")) / 8;
            var slice = Slice(reader, field, row.WholeNumber("t"));
            Assert.Equal(expected, slice[5 * row.WholeNumber("i") + row.WholeNumber("j")]);
        }
    }

    [Fact]
    public void ReadsBlocksThatSpanAllTimesAndWarnsOfMissingOnes()
    {
        var warnings = new List<string>();
        var options = new MesonFieldOptions { L = 1, Warn = warnings.Add };

        using var reader = MesonFieldReader.Open(Samples.Fixture("h5py"), [Pion], options);

        Assert.Contains("4 elements, within rows 3 to 4 and columns 3 to 4, are zero", Assert.Single(warnings));
        Assert.Equal(
            Enumerable.Range(0, 100).Select(k => k % 5 >= 3 && k / 5 % 5 >= 3 ? 0 : new Complex(k + 1, -k)),
            Enumerable.Range(0, 4).SelectMany(time => Slice(reader, Pion, time)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WritesWhatItReads(bool singlePrecision)
    {
        Export(scratch["mf"], [Pion, Kaon], singlePrecision);

        using var reader = MesonFieldReader.Open(scratch["mf"], [Pion, Kaon]);

        Assert.True(File.Exists(scratch["mf/light,strange/SigmaXT_-1_0_1.h5"]));
        Assert.Equal((3, 3, 2), (reader.TimeExtent, reader.Modes("light"), reader.Modes("strange")));
        Assert.All([0, 1, 2], time => Assert.Equal(Samples.Numbers(time, 9), Slice(reader, Pion, time)));
        Assert.All([0, 1, 2], time => Assert.Equal(Samples.Numbers(time, 6), Slice(reader, Kaon, time)));
    }

    [Fact]
    public void DividesTheNoiseColumnsByTheHits()
    {
        Export(scratch.Root, [Pion]);
        var light = new Dictionary<string, VectorFileOptions> { ["light"] = new() { LowModes = 1, Hits = 2 } };

        using var reader = MesonFieldReader.Open(scratch.Root, [Pion], new() { Propagators = light });

        Assert.Equal(Samples.Numbers(1, 9).Select((z, k) => k % 3 == 0 ? z : z / 2), Slice(reader, Pion, 1));
    }

    [Fact]
    public void ListsExactlyTheMissingFields()
    {
        Export(scratch.Root, [Pion]);
        var folders = new Dictionary<(string, string), string> { [("light", "light")] = scratch.Root };

        var error = Assert.Throws<InputException>(() =>
            MesonFieldReader.Open(folders, [Pion, Pion with { Momentum = new(0, 0, 1) }, Kaon]));

        Assert.Equal(
            $"""
            {scratch.Root}: In this folder, 1 of the 2 meson fields with W of 'light' and V of 'light' are missing:
              Gamma5_0_0_-1.h5
            No folder is given, so 1 of the 1 meson fields with W of 'light' and V of 'strange' are missing:
              SigmaXT_-1_0_1.h5
            """,
            error.Message);
    }

    [Fact]
    public void RefusesFieldsThatDoNotFit()
    {
        var (hadrons, oblong) = (Samples.Fixture("h5py"), Kaon with { V = "light" });
        Export(scratch.Root, [Kaon]);

        Samples.IsRefused(() => MesonFieldReader.Open(hadrons, [Pion]), hadrons, "--set L=");
        Samples.IsRefused(() => MesonFieldReader.Open(scratch.Root, [Kaon], new() { L = 5 }), scratch.Root, "4³×3");
        Samples.IsRefused(() => MesonFieldReader.Open(scratch.Root, [oblong]), scratch.Root, "as many V as W");
        File.Move(scratch["SigmaXT_-1_0_1.h5"], scratch["Gamma5_0_0_0.h5"]);
        Samples.IsRefused(() => MesonFieldReader.Open(scratch.Root, [Pion]), scratch.Root, "no dataset 'Gamma5_0_0_0/");
    }

    [Fact]
    public void AnUnfinishedExportLeavesNothing()
    {
        MesonFieldWriter.Create(scratch["new/mf"], [Pion, Kaon], Vectors()).Dispose();

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    internal static Complex[] Slice(IMesonFieldSource source, MesonField field, int time)
    {
        var values = new Complex[source.Modes(field.W) * source.Modes(field.V)];
        source.Read(field, time, values);
        return values;
    }

    internal static void Export(string root, MesonField[] fields, bool singlePrecision = false)
    {
        var vectors = Vectors();
        using var writer = MesonFieldWriter.Create(root, fields, vectors, singlePrecision);
        for (var time = 0; time < 3; time++)
        {
            foreach (var field in fields)
            {
                writer.Write(field, time, Samples.Numbers(time, vectors[field.W].Modes * vectors[field.V].Modes));
            }
        }

        writer.Commit();
    }

    private static Dictionary<string, IVectorSource> Vectors() => new()
    {
        ["light"] = new MemoryVectors("light", new Lattice(4, 4, 4, 3), 3),
        ["strange"] = new MemoryVectors("strange", new Lattice(4, 4, 4, 3), 2),
    };
}
