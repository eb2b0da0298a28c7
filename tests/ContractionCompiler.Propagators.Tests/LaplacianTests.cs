using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Propagators.Tests;

public sealed class LaplacianTests
{
    [Fact]
    public void EigenvaluesMatchTheReference()
    {
        var found = Find(GaugeFile.Read(TestFiles.Reference("random.nersc")), 5, new Stout(0.1, 2));

        var expected = Rows(TestFiles.Reference("laplacian.expected.csv"));
        Assert.Equal(30, expected.Length);
        Assert.All(expected, row => Assert.Equal(row[2], found.Eigenvalues((int)row[0])[(int)row[1]], 1e-11));
        Assert.Empty(found.Warnings);
    }

    [SkippableFact]
    public void OurEigenvectorsSpanEasyDistillationsSpace()
    {
        var file = File.ReadAllBytes(TestFiles.Outside("distillation/easydistillation/weak_field.eigenvector.npy"));
        var theirs = MemoryMarshal.Cast<byte, Complex>(file.AsSpan(^(8 * 20 * 192 * 16))).ToArray().Chunk(192);

        var found = Find(GaugeFile.Read(TestFiles.Outside("gauge/weak_field.lime")), 20, new Stout(0.12, 10));

        foreach (var (n, vector) in theirs.Index())
        {
            var outside = Vectors(found, n / 20).Aggregate(vector, (rest, v) => Minus(rest, Dot(v, rest), v));
            Assert.InRange(Norm(outside), 0, 1e-7);
        }
    }

    [SkippableFact]
    public void StoutPlaquettesMatchChromas()
    {
        var gauge = GaugeFile.Read(TestFiles.Outside("distillation/chroma/weak_field_seed11.ildg"));
        var row = File.ReadLines(TestFiles.Outside("distillation/chroma/link-smearing.csv"))
            .Single(line => line.StartsWith("stout,", StringComparison.Ordinal));
        var expected = Numbers(row["stout,".Length..]);

        var smeared = Smeared(gauge, new Stout(expected[1], (int)expected[0]));

        Assert.Equal(expected[2], smeared.Plaquette(), 1e-6);
        Assert.Equal(expected[3], Plaquette(smeared, Geometry.Planes.Where(plane => plane.Nu < 3)), 1e-6);
        Assert.Equal(expected[4], Plaquette(smeared, Geometry.Planes.Where(plane => plane.Nu == 3)), 1e-6);
        Assert.Equal(expected[5], smeared.LinkTrace(), 1e-6);
    }

    [Theory]
    [InlineData(1, 1, 1, 3)]
    [InlineData(2, 1, 3, 7)]
    [InlineData(3, 5, 3, 9)]
    [InlineData(6, 4, 8, 30)]
    public void TheVectorsAreOrthonormalAndSolveTheEquation(int x, int y, int z, int count)
    {
        var (gauge, stout) = (Synthetic.Gauge(new Lattice(x, y, z, 1), roughness: 1), new Stout(0.1, 1));

        var found = Find(gauge, count, stout);

        AssertEigenvectors(Smeared(gauge, stout), found);
        Assert.Equal(found.Eigenvalues(0).Order(), found.Eigenvalues(0));
    }

    [Theory]
    [InlineData(4, 3, false)]
    [InlineData(4, 21, false)]
    [InlineData(4, 22, true)]
    [InlineData(6, 4, true)]
    [InlineData(5, 21, false)]
    public void AFreeFieldHasEveryCopyOfItsLevels(int extent, int count, bool cutsALevel)
    {
        var gauge = new GaugeField(new Lattice(extent, extent, extent, 1));
        var along = Enumerable.Range(0, extent).Select(n => 2 - 2 * Math.Cos(Math.Tau * n / extent)).ToArray();
        var levels = from a in along from b in along from c in along from colour in "rgb" select a + b + c;

        var found = Find(gauge, count);

        AssertEigenvectors(gauge, found);
        Assert.All(levels.Order().Zip(found.Eigenvalues(0)), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
        Assert.Equal(cutsALevel, found.Warnings.Any(text => text.Contains("cut through", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheSpectrumAndDensitiesAreGaugeInvariant()
    {
        var (gauge, stout) = (Synthetic.Gauge(new Lattice(4, 3, 4, 1)), new Stout(0.12, 3));

        var (found, transformed) = (Find(gauge, 6, stout), Find(Synthetic.Transformed(gauge), 6, stout));

        Assert.All(Invariants(found).Zip(Invariants(transformed)), pair => Assert.Equal(pair.First, pair.Second, 1e-9));

        static IEnumerable<double> Invariants(LaplacianEigenvectors modes) =>
            modes.Eigenvalues(0).Concat(Vectors(modes, 0).SelectMany(vector => vector.Chunk(3).Select(Norm)));
    }

    [Theory]
    [InlineData(4, 8)]
    [InlineData(13, 1)]
    public void ThreadsDoNotChangeABit(int extent, int slices)
    {
        var links = new SpatialLinks(Synthetic.Gauge(new Lattice(extent, extent, extent, slices)), "synthetic");

        var alone = LaplacianEigenvectors.Find(links, default, 3, new WorkOptions { Threads = 1 });
        var together = LaplacianEigenvectors.Find(links, default, 3, new WorkOptions { Threads = 3 });

        Assert.All(Enumerable.Range(0, slices), time => Assert.Equal(Vectors(alone, time), Vectors(together, time)));
    }

    [Theory]
    [InlineData(4, 193, 0.1, 1, "from 1 to 192")]
    [InlineData(4, 0, 0.1, 1, "from 1 to 192")]
    [InlineData(4, 5, double.NaN, 1, "stout parameter")]
    [InlineData(4, 5, 0.1, -1, "stout steps")]
    [InlineData(96, 1_000_000, 0.1, 1, "GiB of memory")]
    public void WhatCannotBeDoneIsRefused(int extent, int count, double rho, int steps, string cause)
    {
        var lattice = new Lattice(extent, extent, extent, 8);

        var error = Assert.Throws<InputException>(() => LaplacianEigenvectors.Check(lattice, new(rho, steps), count));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALinkThatIsNotUnitaryIsNamed()
    {
        var gauge = new GaugeField(new Lattice(2, 2, 2, 2));
        gauge[11, 1] = 1.1 * gauge[11, 1];

        var error = Assert.Throws<InputException>(() => Find(gauge, 3));

        Assert.Equal("gauge: the link along y at site 3 of slice 1 is not unitary.", error.Message);
    }

    private static LaplacianEigenvectors Find(GaugeField gauge, int count, Stout stout = default) =>
        LaplacianEigenvectors.Find(new SpatialLinks(gauge, "gauge"), stout, count);

    private static void AssertEigenvectors(GaugeField gauge, LaplacianEigenvectors found)
    {
        var vectors = Vectors(found, 0);
        foreach (var (n, v) in vectors.Index())
        {
            Assert.InRange(Norm(Minus(MinusLaplacian(gauge, v), found.Eigenvalues(0)[n], v)), 0, 1.1e-11);
            Assert.All(vectors, w => Assert.InRange((Dot(v, w) - (v == w ? 1 : 0)).Magnitude, 0, 1e-11));
        }
    }

    private static Complex[] MinusLaplacian(GaugeField gauge, Complex[] v) => [.. v.Select((value, k) =>
    {
        var sum = 6 * value;
        foreach (var direction in (int[])[0, 1, 2, 4, 5, 6])
        {
            var next = gauge.Geometry.Neighbour(k / 3, direction);
            var link = gauge.Along(next, [direction]);
            sum -= link[k % 3, 0] * v[3 * next] + link[k % 3, 1] * v[3 * next + 1] + link[k % 3, 2] * v[3 * next + 2];
        }

        return sum;
    })];

    private static GaugeField Smeared(GaugeField gauge, Stout stout)
    {
        var (smeared, sites) = (gauge.Copy(), gauge.Lattice.SliceSites);
        var numbers = new Complex[ISpatialLinks.Components * sites];
        for (var time = 0; time < gauge.Lattice.T; time++)
        {
            new StoutLinks(new SpatialLinks(gauge, "gauge"), stout).Read(time, numbers);
            foreach (var (k, u) in numbers.Chunk(9).Index())
            {
                smeared[time * sites + k / 3, k % 3] =
                    new ColourMatrix(new(u[0], u[1], u[2]), new(u[3], u[4], u[5]), new(u[6], u[7], u[8]));
            }
        }

        return smeared;
    }

    private static double Plaquette(GaugeField gauge, IEnumerable<(int Mu, int Nu)> planes) => planes.Average(plane =>
        Enumerable.Range(0, gauge.Geometry.Sites)
            .Average(site => gauge.Along(site, [plane.Mu, plane.Nu, plane.Mu + 4, plane.Nu + 4]).RealTrace / 3));

    private static Complex[][] Vectors(LaplacianEigenvectors source, int time) =>
        [.. Enumerable.Range(0, source.Count).Select(n =>
        {
            var vector = new Complex[3 * source.Lattice.SliceSites];
            source.Read(time, n, vector);
            return vector;
        })];

    private static Complex Dot(Complex[] a, Complex[] b) =>
        a.Zip(b, (x, y) => Complex.Conjugate(x) * y).Aggregate(Complex.Add);

    private static double Norm(Complex[] a) => Math.Sqrt(Dot(a, a).Real);

    private static Complex[] Minus(Complex[] a, Complex factor, Complex[] b) => [.. a.Zip(b, (x, y) => x - factor * y)];

    private static double[][] Rows(string path) => [.. File.ReadLines(path).Skip(1).Select(Numbers)];

    private static double[] Numbers(string line) =>
        [.. line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
}
