using System.Numerics;
using ContractionCompiler.Runtime.Files;
using static ContractionCompiler.Files.Tests.DistilledSamples;
using static ContractionCompiler.Runtime.Files.DistillationFiles;

namespace ContractionCompiler.Files.Tests;

public sealed class EasyDistillationTests : IDisposable
{
    private static readonly int[] Whole = [T, T, 4, 4, N, N];

    private readonly ScratchFolder scratch = new();
    private readonly DistilledSamples samples = new();

    private IEnumerable<Complex> Vectors =>
        Indices(T, N, 4, 3, 2, 3).Select(i => samples.V(i[0], i[1], i[4], i[3], i[2], i[5]));

    private IEnumerable<Complex> Perambulators => samples.EasyPerambulators(0, 1, 2, 3);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void NpyFilesAreReadInEitherPrecisionAndByteOrder(bool isSingle, bool isBigEndian)
    {
        var (encoding, tolerance) = (new ComplexEncoding(isSingle, isBigEndian), isSingle ? 1e-6 : 1e-14);
        using var vectors = OpenEigenvectors(WriteNpy(scratch["v.npy"], [T, N, 4, 3, 2, 3], Vectors, encoding));
        using var quark = OpenPerambulators(WriteNpy(scratch["p.npy"], Whole, Perambulators, encoding), vectors);

        samples.AssertEqual(vectors, tolerance);
        samples.AssertSolves(quark, tolerance);
        Assert.True(quark.IsGamma5Hermitian && quark.Sources.IsExact && !quark.HasSolutions);
    }

    [Fact]
    public void SitesInOneAxisNeedALatticeUnlessTheyMakeACube()
    {
        var path = WriteNpy(scratch["v.npy"], [T, N, 24, 3], Vectors);

        AssertRefused(() => OpenEigenvectors(path), "24 sites, which is no cube");
        using var vectors = OpenEigenvectors(path, new() { Lattice = samples.Lattice });
        samples.AssertEqual(vectors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WithNoHeaderTheLengthTellsThePrecision(bool isSingle)
    {
        File.WriteAllBytes(scratch["light.peram"], Bytes(Perambulators, new ComplexEncoding(isSingle)));
        File.Copy(scratch["light.peram"], scratch["light.nev6.peram"]);

        samples.AssertSolves(OpenPerambulators(scratch["light.peram"], samples), 1e-6);
        AssertRefused(() => DataFile.Describe(scratch["light.peram"]).ToList(), "its length fits", "Give the lattice");
        Assert.Contains(("lattice", "4 slices"), DataFile.Describe(scratch["light.nev6.peram"]));
    }

    [Fact]
    public void SourceSlicesMayHaveAFileEachAndSomeMayBeMissing()
    {
        WriteNpy(scratch["light.t001.npy"], Whole[1..], samples.EasyPerambulators(1));
        WriteNpy(scratch["light.t003.npy"], Whole[1..], samples.EasyPerambulators(3));
        File.WriteAllBytes(scratch["bare.t002.peram"], Bytes(samples.EasyPerambulators(2)));

        using var quark = OpenPerambulators(scratch["light.t003.npy"], samples);

        Assert.Equal([1, 3], Enumerable.Range(0, T).Where(quark.Holds));
        Assert.Equal([scratch["light.t001.npy"], scratch["light.t003.npy"]], Parts(scratch["light.t003.npy"]));
        samples.AssertSolves(quark);
        samples.AssertSolves(OpenPerambulators(scratch["bare.t002.peram"], samples));
    }

    [Fact]
    public void SourceSlicesThatWereLeftAtZeroAreNotHeld()
    {
        var filled = samples.EasyPerambulators(0, 1).ToList();
        var path = WriteNpy(scratch["p.npy"], Whole, filled.Concat(filled.Select(_ => Complex.Zero)));

        Assert.Equal([0, 1], Enumerable.Range(0, T).Where(OpenPerambulators(path, samples).Holds));
    }

    [Fact]
    public void TheFirstFewEigenvectorsMayBeUsed()
    {
        using var vectors = OpenEigenvectors(
            WriteNpy(scratch["v.npy"], [T, N, 4, 3, 2, 3], Vectors), new() { Count = 4 });
        using var quark = OpenPerambulators(WriteNpy(scratch["p.npy"], Whole, Perambulators), vectors);

        Assert.Equal(16, quark.Sources.ModesOfAClass);
        samples.AssertSolves(quark);
        AssertRefused(() => OpenEigenvectors(scratch["v.npy"], new() { Count = 7 }), "the first 7 cannot be used");
    }

    [Theory]
    [InlineData("absolute time")]
    [InlineData("spin inside the eigenvectors")]
    [InlineData("another gamma basis")]
    [InlineData("a factor i")]
    public void AWrongConventionIsCaught(string fault)
    {
        // In Dirac's basis γ5 is off the diagonal; exchanging the spins 1 and 2 moves it as well.
        int[] exchange = [0, 2, 1, 3];
        var values = fault switch
        {
            "absolute time" => Indices(Whole).Select(i => samples.Tau(i[1], i[2], i[4], i[0], i[3], i[5])),
            "spin inside the eigenvectors" =>
                Indices(T, T, N, N, 4, 4).Select(i => samples.Tau((i[0] + i[1]) % T, i[4], i[2], i[0], i[5], i[3])),
            "another gamma basis" => Indices(Whole)
                .Select(i => samples.Tau((i[0] + i[1]) % T, exchange[i[2]], i[4], i[0], exchange[i[3]], i[5])),
            _ => Perambulators.Select(value => Complex.ImaginaryOne * value),
        };
        var path = WriteNpy(scratch["p.npy"], Whole, values);

        AssertRefused(() => OpenPerambulators(path, samples), path, "not γ5-Hermitian");
        Assert.False(OpenPerambulators(path, samples, new() { ExpectGamma5Hermitian = false }).IsGamma5Hermitian);
    }

    [Fact]
    public void EigenvectorsWithTimeInsideAreNotOrthonormal()
    {
        var values = Indices(N, T, 4, 3, 2, 3).Select(i => samples.V(i[1], i[0], i[4], i[3], i[2], i[5]));

        AssertRefused(
            () => OpenEigenvectors(WriteNpy(scratch["v.npy"], [N, T, 4, 3, 2, 3], values)), "not orthonormal");
    }

    [Theory]
    [InlineData("False", "True ", "Fortran's order")]
    [InlineData("<c16", "<f16", "not an array of complex")]
    [InlineData("(4, 4, 4", "(9, 4, 4", "cut short")]
    [InlineData("4, 6, 6)", "6, 4, 6)", "Perambulators need (T, T, 4, 4, N, N)")]
    public void AnUnusableHeaderIsNamed(string old, string replacement, string message)
    {
        var (path, text) = (WriteNpy(scratch["p.npy"], Whole, Perambulators), System.Text.Encoding.Latin1);
        File.WriteAllBytes(path, text.GetBytes(text.GetString(File.ReadAllBytes(path)).Replace(old, replacement)));

        AssertRefused(() => OpenPerambulators(path, samples), path, message);
    }

    [Fact]
    public void NaNIsRefused()
    {
        var values = Perambulators.Select((value, k) => k == 1200 ? Complex.NaN : value);

        AssertRefused(() => DataFile.Describe(WriteNpy(scratch["p.npy"], Whole, values)).ToList(), "NaN");
    }

    public void Dispose()
    {
        samples.Dispose();
        scratch.Dispose();
    }
}
