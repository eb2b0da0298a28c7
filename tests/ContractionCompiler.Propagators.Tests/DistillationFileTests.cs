using System.Numerics;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using static ContractionCompiler.Propagators.Tests.Distilled;
using static ContractionCompiler.Runtime.Files.DistillationFiles;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>Our own layouts of eigenvectors and perambulators.</summary>
public sealed class DistillationFileTests : IDisposable
{
    private static readonly GaugeField Gauge = Synthetic.Gauge(new Lattice(2, 3, 2, 4));
    private static readonly SpatialLinks Links = new(Gauge, "synthetic");
    private static readonly LaplacianEigenvectors Found = LaplacianEigenvectors.Find(Links, new(0.1, 2), 4);
    private static readonly PropagatorSettings Wilson = new(QuarkAction.Wilson, 0.3);

    private static readonly DistillationNoise Noise =
        new(2) { Time = DilutionScheme.Blocks(2), Spin = DilutionScheme.None, Vectors = DilutionScheme.Blocks(2) };

    private readonly ScratchFolder scratch = new();
    private readonly IDistilledQuark exact = Perambulators.Solve(Gauge, Found, Wilson);
    private readonly IDistilledQuark noisy = Perambulators.Solve(Gauge, Found, Wilson, Noise);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void WhatIsWrittenIsReadBack(bool hasNoise, bool isSingle)
    {
        var (quark, tolerance) = (hasNoise ? noisy : exact, isSingle ? 1e-7 : 0);
        WriteEigenvectors(scratch["v.h5"], Found, isSingle);
        WritePerambulators(scratch["p.h5"], quark, Found, new() { WithSolutions = true, SinglePrecision = isSingle });

        using var eigenvectors = OpenEigenvectors(scratch["v.h5"], new() { Links = Links, Warn = Assert.Fail });
        using var read = OpenPerambulators(scratch["p.h5"], eigenvectors, new() { Links = Links, Warn = Assert.Fail });

        AssertClose(Space(Found), Space(eigenvectors), tolerance);
        AssertClose(Estimate(quark), Estimate(read), tolerance);
        AssertClose(Solutions(quark, 1, Gauge.Lattice), Solutions(read, 1, Gauge.Lattice), tolerance);
        Assert.True(read.IsGamma5Hermitian);
    }

    [Fact]
    public void TheFirstEigenvectorsGiveWhatTheyWouldAlone()
    {
        WriteEigenvectors(scratch["v.h5"], Found);
        WritePerambulators(scratch["p.h5"], exact, Found, new() { WithSolutions = true });
        using var three = OpenEigenvectors(scratch["v.h5"], new() { Count = 3 });

        using var read = OpenPerambulators(scratch["p.h5"], three);
        using var solved = Perambulators.Solve(Gauge, three, Wilson);

        AssertClose(Estimate(solved), Estimate(read), 1e-8);
        AssertClose(Solutions(solved, 2, Gauge.Lattice), Solutions(read, 2, Gauge.Lattice), 1e-8);
    }

    [Fact]
    public void AFolderJoinsTheSourceSlicesOfSeveralJobs()
    {
        WritePerambulators(scratch["a.h5"], exact, Found, new() { Slices = [3, 0] });
        WritePerambulators(scratch["b.h5"], exact, Found, new() { Slices = [2] });

        using var read = OpenPerambulators(scratch.Root, Found);

        Assert.Equal([0, 2, 3], Enumerable.Range(0, 4).Where(read.Holds));
        Assert.Equal(Perambulator(exact, 3), Perambulator(read, 3));
        Assert.Contains(("source slices", "0, 2, 3"), DataFile.Describe(scratch.Root));
        AssertRefused(() => read.Take(0, withSolutions: true), "does not hold the solutions");
        WritePerambulators(scratch["c.h5"], exact, Found, new() { Slices = [2] });
        AssertRefused(() => OpenPerambulators(scratch.Root, Found), "twice");
        using var heavier = Perambulators.Solve(Gauge, Found, Wilson with { Mass = 0.5 });
        WritePerambulators(scratch["c.h5"], heavier, Found, new() { Slices = [1] });
        AssertRefused(() => OpenPerambulators(scratch.Root, Found), "c.h5", "its mass is 0.5, against 0.3");
    }

    [Fact]
    public void AKeptClassIsSolvedOnce()
    {
        var solves = 0;
        var counting = new WorkOptions { Progress = done => solves += done == 1 ? 1 : 0 };
        using var kept = Keep(scratch["kept"], Perambulators.Solve(Gauge, Found, Wilson, Noise, counting), Found);

        Assert.Equal(Perambulator(kept, 1), Perambulator(kept, 1));
        Assert.Equal(1, solves);
        Assert.Equal(Solutions(noisy, 1, Gauge.Lattice), Solutions(kept, 1, Gauge.Lattice));
        using var reseeded = Keep(
            scratch["kept"], Perambulators.Solve(Gauge, Found, Wilson with { Seed = 2 }, Noise), Found);
        AssertRefused(() => reseeded.Take(1, withSolutions: false), "another calculation: its seed");
    }

    [Fact]
    public void OtherEigenvectorsAndGaugeFieldsAreRefused()
    {
        WriteEigenvectors(scratch["v.h5"], Found);
        WritePerambulators(scratch["p.h5"], exact, Found);
        var links = new SpatialLinks(Synthetic.Gauge(Gauge.Lattice, seed: 2), "other");
        var other = new DistillationFileOptions { Links = links };

        AssertRefused(() => OpenEigenvectors(scratch["v.h5"], other), "v.h5", "another gauge field");
        AssertRefused(() => OpenPerambulators(scratch["p.h5"], Found, other), "p.h5", "another gauge field");
        AssertRefused(
            () => OpenPerambulators(scratch["p.h5"], LaplacianEigenvectors.Find(Links, default, 5)), "is for 4");
        using var turned = new Altered(
            Found, (time, n, vector) => time == 2 && n == 1 ? [.. vector.Select(v => -v)] : vector);
        AssertRefused(() => OpenPerambulators(scratch["p.h5"], turned), "vector 1 of slice 2 differs");
    }

    [Fact]
    public void AWrongOrderOfSitesOrGaugeFieldShowsInTheLinks()
    {
        var lattice = new Lattice(4, 4, 4, 2);
        var links = new SpatialLinks(Synthetic.Transformed(Synthetic.Gauge(lattice)), "right");
        var found = LaplacianEigenvectors.Find(links, default, 4);
        using var swapped = new Altered(found, (_, _, vector) =>
            [.. vector.Select((_, k) => vector[3 * (k / 48 + k / 12 % 4 * 4 + k / 3 % 4 * 16) + k % 3])]);
        using var bare = new Altered(found, (_, _, vector) => vector);
        WriteEigenvectors(scratch["swapped.h5"], swapped);
        WriteEigenvectors(scratch["bare.h5"], bare);
        var (wrong, warnings) = (new SpatialLinks(Synthetic.Gauge(lattice, seed: 5), "wrong"), new List<string>());

        AssertRefused(() => OpenEigenvectors(scratch["swapped.h5"], new() { Links = links }), "x and z exchanged");
        OpenEigenvectors(scratch["bare.h5"], new() { Links = links, Warn = Assert.Fail }).Dispose();
        OpenEigenvectors(scratch["bare.h5"], new() { Links = wrong, Warn = warnings.Add }).Dispose();
        Assert.Contains("not low modes of the Laplacian on wrong", Assert.Single(warnings));
    }

    [Fact]
    public void DamageIsRefusedOrChangesNothing()
    {
        WriteEigenvectors(scratch["v.h5"], Found);
        WritePerambulators(scratch["p.h5"], noisy, Found);
        var (random, space, tau) = (new Random(1), Space(Found), Estimate(noisy));
        var (trials, refusals) = (Effort.Of("WICKC_DAMAGE", 120), 0);
        for (var trial = 0; trial < trials; trial++)
        {
            var bytes = File.ReadAllBytes(scratch[trial % 2 == 0 ? "v.h5" : "p.h5"]);
            var place = random.Next(bytes.Length);
            bytes[place] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(scratch["bad.h5"], trial % 10 < 8 ? bytes : bytes[..place]);
            try
            {
                using var eigenvectors = OpenEigenvectors(scratch[trial % 2 == 0 ? "bad.h5" : "v.h5"]);
                using var quark = OpenPerambulators(scratch[trial % 2 == 0 ? "p.h5" : "bad.h5"], eigenvectors);
                Assert.Equal((space, tau), (Space(eigenvectors), Estimate(quark)));
            }
            catch (InputException refusal)
            {
                Assert.Contains("bad.h5", refusal.Message);
                refusals++;
            }
        }

        // The rest fell on HDF5's padding.
        Assert.InRange(refusals, trials / 2, trials);
    }

    [Fact]
    public void AFailedSolveLeavesNoFile()
    {
        using var hurried = Perambulators.Solve(Gauge, Found, Wilson with { MaxIterations = 1 });

        Assert.Throws<ConvergenceException>(() => WritePerambulators(scratch["p.h5"], hurried, Found));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    public void Dispose()
    {
        exact.Dispose();
        noisy.Dispose();
        scratch.Dispose();
    }

    private sealed class Altered(IEigenvectors inner, Func<int, int, Complex[], Complex[]> alter) : IEigenvectors
    {
        public string Name => "altered";

        public Lattice Lattice => inner.Lattice;

        public int Count => inner.Count;

        public void Read(int time, int vector, Span<Complex> destination)
        {
            inner.Read(time, vector, destination);
            alter(time, vector, destination.ToArray()).CopyTo(destination);
        }

        public void Dispose() => inner.Dispose();
    }
}
