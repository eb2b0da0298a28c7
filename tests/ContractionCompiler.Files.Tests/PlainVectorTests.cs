using System.Numerics;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

public sealed class PlainVectorTests : IDisposable
{
    // What Fixtures/h5py/make.py writes.
    private static readonly Complex[] V =
        [.. Enumerable.Range(0, 432).Select(k => new Complex((k + 1) / 8.0, -(k % 7)))];
    private static readonly Complex[] W = [.. V.Select(v => -2 * v)];

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Storages =>
        ["single", "re-im", "big-endian", "big-endian-single", "gzip", "fletcher", "latest", "growing"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Storages))]
    public void ReadsWhatH5pyWrote(string name)
    {
        using var source = VectorFiles.Open(Samples.Fixture($"h5py/{name}.h5"));

        Assert.Equal((new Lattice(3, 1, 2, 3), 2, null), (source.Lattice, source.Modes, source.LowModes));
        Assert.Equal([.. V, .. W], source.Everything());
    }

    [Theory]
    [MemberData(nameof(Storages))]
    public void ManyThreadsReadAnyRunOfSites(string name)
    {
        using var source = VectorFiles.Open(Samples.Fixture($"h5py/{name}.h5"));

        Parallel.For(0, 500, seed =>
        {
            var random = new Random(seed);
            var (time, mode, first) = (random.Next(3), random.Next(2), random.Next(6));
            var sites = new Complex[12 * random.Next(1, 7 - first)];
            source.Read(VectorKind.W, mode, time, first, sites);
            Assert.Equal(W.AsSpan(12 * (first + 6 * (mode + 2 * time)), sites.Length).ToArray(), sites);
        });
    }

    [Fact]
    public void AFileThatStatesItsHitsIsNotDividedByThem()
    {
        using var source = VectorFiles.Open(Samples.Fixture("h5py/two-hits.h5"), new() { Hits = 2 });

        Assert.Equal((0, 2), (source.LowModes, source.Hits));
        Assert.Equal([.. V, .. W], source.Everything());
    }

    [Fact]
    public void ChunksOfWThatWereNeverWrittenAreZero()
    {
        using var source = VectorFiles.Open(Samples.Fixture("h5py/sparse-w.h5"));

        Assert.Equal([.. V, .. W[..144], .. new Complex[288]], source.Everything());
        Assert.Equal([0xFFF, 0, 0], Enumerable.Range(0, 3).Select(time => source.LiveComponents(1, time)));
    }

    [Theory]
    [InlineData("bad-lzf", "filter 'lzf'")]
    [InlineData("bad-growing", "can grow along an inner axis")]
    [InlineData("bad-real", "'v' is not complex")]
    [InlineData("bad-members", "members im,re")]
    [InlineData("bad-count", "2 V vectors but 1 W")]
    [InlineData("bad-shape", "(3, 2, 6, 12), not (T, modes, z, y, x, 4, 3)")]
    [InlineData("bad-nan", "'v' holds NaN or infinity at (0, 1, 0, 0, 2, 1, 1)")]
    [InlineData("bad-absurd", "more than the file can hold")]
    [InlineData("bad-unfinished", "never written")]
    public void RefusesWhatCannotBeReadRight(string name, string cause)
    {
        var path = Samples.Fixture($"h5py/{name}.h5");
        Samples.IsRefused(() => Samples.ReadVectors(path), path, cause);
    }

    [Fact]
    public void RefusesWhatIsNotVectors()
    {
        Samples.IsRefused(() => VectorFiles.Open(scratch["none.h5"]), "none.h5", "no such file");
        Samples.IsRefused(() => VectorFiles.Open(scratch.Write("a.h5", "")), "a.h5", "neither HDF5 nor");
        Samples.IsRefused(() => VectorFiles.Open(scratch.Root), scratch.Root, "no elem0.bin");
    }

    [SkippableFact]
    public void ReachesTheEndOfAFileOfManyGigabytes()
    {
        Skip.If(OperatingSystem.IsWindows(), "The file would not be sparse.");
        var shape = new VectorShape(new Lattice(16, 16, 16, 64), 100);
        var slice = Samples.Numbers(1, shape.Lattice.SliceSites * 12);
        using (var writer = PlainWriter.Create(scratch["a.h5"], shape, default, lowModes: null, recipe: null))
        {
            writer.Write(VectorKind.W, 99, 63, slice);
            writer.Commit();
        }

        using var source = VectorFiles.Open(scratch["a.h5"]);
        var lastSite = new Complex[12];
        source.Read(VectorKind.W, 99, 63, 4095, lastSite);

        Assert.InRange(new FileInfo(scratch["a.h5"]).Length, 10e9, 11e9);
        Assert.Equal(slice[^12..], lastSite);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WritesWhatItReads(bool singlePrecision)
    {
        var vectors = Samples.Dense(Samples.Lattice, 3);

        VectorFiles.WritePlain(scratch["a.h5"], vectors, singlePrecision);

        Assert.Equal(vectors.Everything(), Samples.ReadVectors(scratch["a.h5"]));
    }
}
