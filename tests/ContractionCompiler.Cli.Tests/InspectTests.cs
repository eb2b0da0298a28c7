using System.Text.RegularExpressions;

namespace ContractionCompiler.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private const string Fixtures = "ContractionCompiler.Files.Tests/Fixtures";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("reference/light.h5", "plain vectors", "lattice 4³×6", "modes 3", "checksums none")]
    [InlineData("reference/closure.csv", "correlators as CSV", "configurations 30, from 0 to 29", "pi; t = 0 to 47")]
    [InlineData("reference/paper-380.levels.csv", "a table", "rows 10")]
    [InlineData($"{Fixtures}/h5py/fletcher.h5", "precision single", "checksums match")]
    [InlineData($"{Fixtures}/h5py/Gamma5_0_0_0.h5", "4 slices of 5 × 5", "zero blocks 4 elements", "checksums match")]
    [InlineData($"{Fixtures}/wickc/compact-1.h5", "2 low and 12 noise", "action overlap", "checksums match")]
    [InlineData($"{Fixtures}/wickc/correlators-1.h5", "version 1", "some values are biased", "checksums match")]
    [InlineData($"{Fixtures}/wickc/meson-field-1", "Gamma5_0_0_0.h5: 3 slices of 3 × 3", "checksums match")]
    public void DescribesOurFiles(string name, params string[] facts) =>
        AssertDescribes(Path.Combine(TestFiles.Root, "tests", name), facts);

    [SkippableTheory]
    [InlineData("hadrons/setA_w.100.bin", "Hadrons all-to-all vectors", "4³×8", "vectors 5", "checksums match")]
    [InlineData("hadrons/setA_mf.100", "GammaX_1_0_0.h5: 8 slices of 5 × 5", "checksums match")]
    [InlineData("gauge/cfgB.ildg", "ILDG", "0.46632696")]
    [InlineData("gauge/t_nersc.cfg", "NERSC", "0.03824228")]
    [InlineData("analysis/matrix_correlator_V1V1.json.gz", "pyerrors", "25 configurations")]
    public void DescribesOtherPeoplesFiles(string name, params string[] facts) =>
        AssertDescribes(TestFiles.Outside(name), facts);

    [SkippableTheory]
    [InlineData("hadrons/setA_v.100.bin")]
    [InlineData("hadrons/setA_mf.100/Gamma5_0_0_0.h5")]
    [InlineData("gauge/cfgB.ildg")]
    public void ABadChecksumIsBadInput(string name)
    {
        var (bytes, path) = (File.ReadAllBytes(TestFiles.Outside(name)), scratch[Path.GetFileName(name)]);
        bytes[bytes.Length * 9 / 10] ^= 1;
        File.WriteAllBytes(path, bytes);

        Wickc.Run("inspect", path).IsRefused(path, "checksum");
    }

    [Fact]
    public void RefusesWhatItDoesNotKnow()
    {
        Wickc.Run("inspect", scratch.Root).IsRefused("neither Hadrons' vectors nor meson fields");
        Wickc.Run("inspect", scratch["absent"]).IsRefused("no such file");
        Wickc.Run("inspect", scratch.Write("a", "\0\0\0\0")).IsRefused("none of the binary formats");
    }

    private static void AssertDescribes(string path, string[] facts)
    {
        var output = Regex.Replace(Wickc.Run("inspect", path).Succeeds().Output, " +", " ");
        Assert.All(facts, fact => Assert.True(output.Contains(fact), $"No '{fact}' in:\n{output}"));
    }
}
