using System.Numerics;
using ContractionCompiler.Runtime.Files;
using PureHDF;
using static ContractionCompiler.Files.Tests.DistilledSamples;
using static ContractionCompiler.Runtime.Files.DistillationFiles;

namespace ContractionCompiler.Files.Tests;

/// <summary>The layouts of sLapH and Hadrons, on synthetic data.</summary>
public sealed class StochasticReaderTests : IDisposable
{
    private static readonly int[,] Gamma2 = { { 0, 0, 0, -1 }, { 0, 0, 1, 0 }, { 0, 1, 0, 0 }, { -1, 0, 0, 0 } };

    private readonly ScratchFolder scratch = new();
    private readonly DistilledSamples samples = new();

    [Fact]
    public void SlaphEigenvectorsHaveZFastestAndTellTheirCube()
    {
        using var cube = new DistilledSamples(new Lattice(3, 3, 3, T));
        using var told = OpenEigenvectors(WriteSlaphEigenvectors(cube, 1));
        var box = WriteSlaphEigenvectors(samples, 2);
        using var stated = OpenEigenvectors(box, new() { Lattice = samples.Lattice });

        cube.AssertEqual(told);
        samples.AssertEqual(stated);
        AssertRefused(() => OpenEigenvectors(box), "not unit vectors on any cube");
        File.Delete(scratch["eigenvectors.0001.002"]);
        AssertRefused(() => OpenEigenvectors(told.Name), "slice 2 is not beside it");
    }

    [Theory]
    [InlineData("F4", 4, "")]
    [InlineData("I2", 2, "rnd_vec_0")]
    public void SlaphPerambulatorsAreTurnedIntoOurBasis(string spinMark, int spinClasses, string folder)
    {
        string[] files = [.. Enumerable.Range(0, 2).Select(hit => WriteSlaph(hit, spinMark, spinClasses, folder))];

        foreach (var path in new[] { scratch.Root, files[1] })
        {
            using var quark = OpenPerambulators(path, samples);
            Assert.Equal([0, 0, 1, 1], quark.Sources.TimeClass);
            Assert.Equal((2, 4, true), (quark.Sources.Hits, Parts(path).Count, quark.IsGamma5Hermitian));
            samples.AssertSolves(quark);
        }
    }

    [Fact]
    public void SlaphNoiseMustBeItsOwn()
    {
        var (path, noise) = (WriteSlaph(0, "F4", 4, ""), scratch["randomvector.rndvecnb00.u.nbev0006.0007"]);

        File.WriteAllBytes(noise, Bytes(Phases(T * N * 4, seed: 99)));
        AssertRefused(() => OpenPerambulators(path, samples), "not γ5-Hermitian", "another noise");
        File.WriteAllBytes(noise, Bytes(Phases(T * N * 4, seed: 0).Select(entry => 2 * entry)));
        AssertRefused(() => OpenPerambulators(path, samples), noise, "modulus 2");
        File.WriteAllBytes(noise, new byte[16]);
        AssertRefused(() => OpenPerambulators(path, samples), noise, "cut short");
        File.Delete(noise);
        AssertRefused(() => OpenPerambulators(path, samples), "needs one file of noise");
        File.Copy(path, path.Replace(".u.", ".s."));
        AssertRefused(() => OpenPerambulators(scratch.Root, samples), "several sets");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void HadronsEigenvectorsAreOneFileOrAFolder(bool isFolder)
    {
        var path = isFolder ? Directory.CreateDirectory(scratch["lap.7"]).FullName : scratch["lap.7.bin"];
        for (var n = 0; n < N; n++)
        {
            using var stream = new FileStream(isFolder ? Path.Combine(path, $"v{n}.bin") : path, FileMode.Append);
            Complex[] values = [.. Indices(T, 4, 3, 2, 3).Select(i => samples.V(i[0], n, i[3], i[2], i[1], i[4]))];
            HadronsSamples.WriteMessage(stream, samples.Lattice, values, n, new(IsSingle: false, IsBigEndian: true));
        }

        using var vectors = OpenEigenvectors(path);

        samples.AssertEqual(vectors);
        Assert.Contains(("format", "Hadrons' eigenvectors"), DataFile.Describe(path));
    }

    [Fact]
    public void HadronsExactPerambulatorsNeedNoNoise()
    {
        WriteHadrons([[.. Enumerable.Repeat(Complex.One, T * N * 4)]], (T, N, 4), classes: [0, 2]);

        using var quark = OpenPerambulators(scratch["peramb.7"], samples);

        Assert.True(quark.Sources.IsExact && quark.IsGamma5Hermitian);
        Assert.Equal([0, 2], Enumerable.Range(0, T).Where(quark.Holds));
        samples.AssertSolves(quark);
        File.Move(scratch["peramb.7/iDT_2.7.h5"], scratch["peramb.7/iDT_1.7.h5"]);
        AssertRefused(() => OpenPerambulators(scratch["peramb.7"], samples), "is named after class 1");
    }

    [Fact]
    public void HadronsStochasticPerambulatorsAreInterlaced()
    {
        WriteHadrons([Phases(T * N * 4, 1), Phases(T * N * 4, 2)], (2, 3, 2), classes: [0, 1]);

        using var quark = OpenPerambulators(
            scratch["peramb.7/iDT_0.7.h5"], samples, new() { Noise = scratch["noise.7.h5"] });

        Assert.Equal([0, 1, 0, 1], quark.Sources.TimeClass);
        samples.AssertSolves(quark);
        AssertRefused(() => OpenPerambulators(scratch["peramb.7"], samples), "Give the file of its noise");
    }

    [Fact]
    public void FullDilutionWithNoiseIsNotTakenForExact()
    {
        WriteHadrons([Phases(T * N * 4, 1)], (T, N, 4), classes: [0]);

        AssertRefused(() => OpenPerambulators(scratch["peramb.7"], samples), "not γ5-Hermitian");
    }

    public void Dispose()
    {
        samples.Dispose();
        scratch.Dispose();
    }

    private static Complex Sum(IEnumerable<Complex> terms) => terms.Aggregate(Complex.Zero, Complex.Add);

    private string WriteSlaphEigenvectors(DistilledSamples from, int configuration)
    {
        var (x, y, z, _) = from.Lattice;
        for (var t = 0; t < T; t++)
        {
            var values = Indices(N, x, y, z, 3).Select(i => from.V(t, i[0], i[1], i[2], i[3], i[4]));
            File.WriteAllBytes(scratch[$"eigenvectors.{configuration:0000}.{t:000}"], Bytes(values));
        }

        return scratch[$"eigenvectors.{configuration:0000}.000"];
    }

    // P(t n a; k e b) = Σ (γ2 τ γ2)(t n a; u m c) ρ(u m c), over the u, m and c of those classes.
    private string WriteSlaph(int hit, string spinMark, int spinClasses, string folder)
    {
        var place = Directory.CreateDirectory(scratch[folder == "" ? "" : $"{folder}{hit}"]).FullName;
        var rho = Phases(T * N * 4, hit);
        var values = Indices(T, N, 4, 2, 3, spinClasses).Select(i => Sum(Indices(T, N, 4)
            .Where(j => j[0] / 2 == i[3] && j[1] % 3 == i[4] && j[2] % spinClasses == i[5])
            .Select(j => Gamma2[i[2], 3 - i[2]] * samples.Tau(i[0], 3 - i[2], i[1], j[0], 3 - j[2], j[1])
                * Gamma2[3 - j[2], j[2]] * rho[(j[0] * N + j[1]) * 4 + j[2]])));
        var name = $"perambulator.rndvecnb0{hit}.u.TsoB0002.VsoI0003.Dso{spinMark}"
            + ".TsiF0004.SsiF0024.DsiF4.CsiF3.smeared0.00007";
        File.WriteAllBytes(Path.Combine(place, $"randomvector.rndvecnb0{hit}.u.nbev0006.0007"), Bytes(rho));
        File.WriteAllBytes(Path.Combine(place, name), Bytes(values));
        return Path.Combine(place, name);
    }

    private void WriteHadrons(Complex[][] noises, (int Time, int Vector, int Spin) sizes, int[] classes)
    {
        var noise = new H5Group { ["NoiseHits"] = Dataset(noises.SelectMany(rho => rho), noises.Length, T * N * 4) };
        noise.Attributes["DilutionSizes"] = new[] { sizes.Time, sizes.Vector, sizes.Spin };
        WriteHdf5(scratch["noise.7.h5"], new H5File { ["myNoise"] = noise });
        Directory.CreateDirectory(scratch["peramb.7"]);
        int[] shape = [T, N, sizes.Vector, noises.Length, sizes.Spin, 4];
        foreach (var k in classes)
        {
            var values = Indices(shape).Select(i => Sum(Indices(T, N, 4)
                .Where(j => j[0] % sizes.Time == k && j[1] % sizes.Vector == i[2] && j[2] % sizes.Spin == i[4])
                .Select(j => samples.Tau(i[0], i[5], i[1], j[0], j[2], j[1])
                    * noises[i[3]][(j[0] * N + j[1]) * 4 + j[2]])));
            WriteHdf5(scratch[$"peramb.7/iDT_{k}.7.h5"], new H5File
            {
                ["Perambulator"] = Dataset(values, shape),
                ["MetaData"] = new H5Group { Attributes = { ["timeDilutionIndex"] = new[] { k } } },
            });
        }
    }
}
