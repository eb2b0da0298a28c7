using System.Numerics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Cli.Tests.CorrelatorFiles;

namespace ContractionCompiler.Cli.Tests;

public sealed class ContractTests : IDisposable
{
    private static readonly string Pion = TestFiles.Spec("timelike-pion.wick");
    private static readonly string Light = $"light={TestFiles.Reference("light.h5")}";
    private static readonly string Strange = $"strange={TestFiles.Reference("strange.h5")}";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.h5")]
    public void ThePapersSpecMatchesItsReference(string name)
    {
        var run = Contract(Pion, "--vectors", Light, "--set", "ZV=1.3936", "aInverse=1759", "--out", scratch[name])
            .Succeeds();

        Assert.DoesNotContain("warning", run.Error);
        AssertClose(TestFiles.Reference("timelike-pion.expected.csv"), scratch[name]);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("|> averageRotations", true)]
    public void AveragingOverRotationsIsDoubtedOnALatticeThatIsNoCube(string stage, bool warns)
    {
        var spec = scratch.Write("long.wick", $"open Std\nlet m = correlators [ \"pi\", piPlus (0, 0, 1) ] {stage}");
        using var vectors = new MemoryVectors("long", new Lattice(2, 2, 4, 2), modes: 1);
        VectorFiles.WritePlain(scratch["v.h5"], vectors);

        var run = Contract(spec, "--vectors", $"light={scratch["v.h5"]}", "--out", scratch["a.csv"]).Succeeds();
        Assert.Equal(warns, run.Error.Contains("is not a cube"));
    }

    [Fact]
    public void SeveralPropagatorsMatchTheirReferenceFromVectorsAndFromExportedFields()
    {
        var spec = TestFiles.Spec("other-channels.wick");
        var expected = TestFiles.Reference("other-channels.expected.csv");

        Contract(spec, "--vectors", Light, $"S{Strange[1..]}", "--out", scratch["a.csv"]).Succeeds();
        Contract(spec, "--vectors", Light, Strange, "--export-fields", scratch["mf"]).Succeeds();
        Directory.Move(scratch["mf/light,strange"], scratch["ls"]);
        Contract(spec, "--fields", scratch["mf"], $"light,strange={scratch["ls"]}", "--out", scratch["b.csv"])
            .Succeeds();

        AssertClose(expected, scratch["a.csv"]);
        AssertClose(expected, scratch["b.csv"]);
    }

    [Fact]
    public void SharedNoiseIsWarnedOfAndMarkedAlikeFromVectorsAndFromFields()
    {
        string[] common = [Pion, "--vectors", $"light={DilutedVectors()}", "--set", "zV=1", "--config", "40", "--out"];

        var run = Contract([.. common, scratch["a.csv"]]).Succeeds();
        Contract([.. common, scratch["b.csv"], "--export-fields", scratch["mf"]]).Succeeds();

        Assert.Contains("t = 0-1, 11: pion0[pi, pi]", run.Error);
        Assert.Contains("t = 0-3, 9-11: set1[pipi, pipi]", run.Error);
        Assert.Equal(40, CorrelatorFile.Read(scratch["a.csv"]).Single().Configuration);
        AssertClose(scratch["a.csv"], scratch["b.csv"]);
    }

    [SkippableFact]
    public void HadronsMesonFieldsGiveTheCorrelatorsOfItsVectors()
    {
        var spec = scratch.Write("pion.wick", """
            module Pion
            let u, d = doublet "q"
            let pion = correlators [ "pi", bilinear u gamma5 d (0, 0, 0) ]
            """);
        string[] noise = [spec, "--low-modes", "1", "--hits", "q=2", "--out"];

        var hadrons = TestFiles.Outside("hadrons");
        Contract([.. noise, scratch["a.csv"], "--vectors", $"q={hadrons}/setA_v.100.bin"]).Succeeds();
        Contract([.. noise, scratch["b.csv"], "--fields", $"{hadrons}/setA_mf.100", "--set", "L=4"]).Succeeds();

        // Hadrons stores its fields in single precision.
        AssertClose(scratch["a.csv"], scratch["b.csv"], tolerance: 1e-6);
    }

    [Fact]
    public void ListsTheFieldsThatAreNeededAndThoseThatAreMissing()
    {
        var needed = Contract(Pion, "--list-fields").Succeeds().Output.Split('\n')[1..^1]
            .Select(line => line.Split(' ')[^1].Trim());
        Contract(Pion, "--vectors", Light, "--export-fields", scratch["mf"]).Succeeds();
        Assert.Equal(needed.Order(), Directory.GetFiles(scratch["mf"]).Select(Path.GetFileName).Order());

        File.Delete(scratch["mf/Gamma5_0_0_-1.h5"]);

        Contract(Pion, "--fields", scratch["mf"], "--set", "zV=1", "--out", scratch["a.csv"])
            .IsRefused(scratch["mf"], $"1 of the {needed.Count()} ", "Gamma5_0_0_-1.h5");
    }

    [Theory]
    [InlineData("--set zV=1", "--vectors light=PATH")]
    [InlineData("--set zV=1 --vectors ligth=absent.h5", "Did you mean 'light'?")]
    [InlineData("--vectors light=absent.h5", "'zV' has no value")]
    [InlineData("--set zV=1 windo=3 --vectors light=absent.h5", "Did you mean 'window'?")]
    [InlineData("--set zV=1 --vectors light=absent.h5 --hits heavy=2", "no propagator 'heavy'")]
    [InlineData("--set zV=1 --vectors light=absent.h5 --low-modes many", "expected a whole number")]
    [InlineData("--set zV=1 --vectors light=absent.h5 --fields mf", "not both")]
    [InlineData("--set zV=1 --vectors light=absent.h5", "absent.h5: There is no such file")]
    public void MistakesAreRefusedAndLeaveNothing(string arguments, string cause)
    {
        Contract([Pion, .. arguments.Split(' '), "--out", scratch["new/a.csv"]]).IsRefused(cause);

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void DamageFoundWhileStreamingIsRefusedAndLeavesNothing()
    {
        var path = DilutedVectors();
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);

        string[] outputs = ["--out", scratch["a.csv"], "--export-fields", scratch["mf"]];
        Contract([Pion, "--vectors", $"light={path}", "--set", "zV=1", .. outputs])
            .IsRefused(path, "does not match its checksum");
        Wickc.Run("inspect", path).IsRefused(path, "does not match its checksum");

        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Root));
    }

    private static Wickc Contract(params string[] arguments) => Wickc.Run(["contract", .. arguments]);

    /// <summary>Equal to within a share of the largest entry of each C(t), and biased at the same places.</summary>
    /// <summary>Random vectors with one low mode, and one hit in blocks of two slices.</summary>
    private string DilutedVectors()
    {
        var random = new Random(1);
        var recipe = new VectorRecipe(
            new Lattice(2, 2, 2, 12), [0.5], new Dilution(1, [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5], new int[8]));
        using var sink = VectorFiles.CreateCompact(scratch["v.h5"], recipe);
        sink.WriteLowMode(0, Vector());
        sink.WriteNoise(0, Vector());
        for (var k = 0; k < recipe.NoiseModes; k++)
        {
            sink.WriteSolution(k, Vector());
        }

        sink.Commit();
        return scratch["v.h5"];

        Complex[] Vector() =>
            [.. Enumerable.Range(0, 96 * 12).Select(_ => Complex.FromPolarCoordinates(1, 7 * random.NextDouble()))];
    }
}
