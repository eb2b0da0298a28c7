using System.Numerics;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files;
using MathNet.Numerics.LinearAlgebra;
using static ContractionCompiler.Propagators.Tests.Distilled;

namespace ContractionCompiler.Propagators.Tests;

public sealed class PerambulatorTests
{
    private static readonly GaugeField Gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 4));
    private static readonly PropagatorSettings Wilson = new(QuarkAction.Wilson, 0.1) { Residual = 1e-10 };

    private static readonly DistillationNoise Noise =
        new(2) { Time = Scheme("interlace 2"), Spin = Scheme("block 2"), Vectors = Scheme("block 2") };

    [Theory]
    [InlineData(QuarkAction.Wilson, 3, 18, false, 0)]
    [InlineData(QuarkAction.Clover, 2, 3, true, 128)]
    [InlineData(QuarkAction.Overlap, 2, 3, false, 0)]
    public void ModesAreThoseOfTheDenseInverse(QuarkAction action, int x, int count, bool hasNoise, int bits)
    {
        var gauge = Synthetic.Gauge(new Lattice(x, 2, 2, 2));
        var settings = Wilson with { Action = action, Csw = action == QuarkAction.Clover ? 1.2 : null };
        var (eigenvectors, width) = (Eigenvectors(gauge, count), bits == 0 ? VectorWidth.Widest : new(bits));
        using var quark = new SolvedQuark(gauge, eigenvectors, settings, hasNoise ? Noise : null, new(), width);

        var space = Space(eigenvectors);
        var psi = new Textbook(gauge).Propagator(settings) * (space * Sources(quark.Sources, 1));

        AssertClose(psi, Solutions(quark, 1, gauge.Lattice), 1e-8);
        AssertClose(space.ConjugateTransposeThisAndMultiply(psi), Perambulator(quark, 1), 1e-8);
    }

    [Fact]
    public void SolutionsThatDoNotFitGoToScratchSpace()
    {
        using var scratch = new ScratchFolder();
        var (eigenvectors, tight) = (Eigenvectors(Gauge, 3), new WorkOptions { SolutionMemory = 1 });
        using var held = Perambulators.Solve(Gauge, eigenvectors, Wilson);
        using var spilt = Perambulators.Solve(
            Gauge, eigenvectors, Wilson, null, tight with { ScratchFolder = scratch.Root });
        using var nowhere = Perambulators.Solve(
            Gauge, eigenvectors, Wilson, null, tight with { ScratchFolder = scratch["no"] });

        Assert.Equal(Solutions(held, 2, Gauge.Lattice), Solutions(spilt, 2, Gauge.Lattice));
        AssertRefused(() => nowhere.Take(0, withSolutions: true), "The solutions that do not fit");
    }

    [Theory]
    [InlineData("none", "none", "none")]
    [InlineData("block 2", "full", "interlace 2")]
    public void NoiseAveragesToTheExactPerambulator(string time, string spin, string vectors)
    {
        var eigenvectors = Eigenvectors(Gauge, 3);
        using var exact = Perambulators.Solve(Gauge, eigenvectors, Wilson);
        var tau = Estimate(exact);

        // Each entry's variance is the sum of |τ|² over the other sources of its class, divided by the hits.
        foreach (var hits in new[] { 4, 100 })
        {
            DistillationNoise noise = new(hits) { Time = Scheme(time), Spin = Scheme(spin), Vectors = Scheme(vectors) };
            using var quark = Perambulators.Solve(Gauge, eigenvectors, Wilson with { Residual = 1e-5 }, noise);
            var first = Enumerable.Range(0, quark.Sources.TimeClasses).Select(k => Sources(quark.Sources, k))
                .Select(rho => rho.SubMatrix(0, rho.RowCount, 0, rho.ColumnCount / hits).PointwiseAbs())
                .Aggregate((all, more) => all.Append(more));
            var others = first.TransposeAndMultiply(first) - Textbook.One(first.RowCount);
            var variance = (tau.PointwiseAbs().PointwisePower(2) * others).Enumerate().Sum(entry => entry.Real) / hits;
            Assert.InRange((Estimate(quark) - tau).FrobeniusNorm() / Math.Sqrt(variance), 0.85, 1.15);
        }
    }

    [Fact]
    public void EachConfigurationPropagatorAndHitHasNoiseOfItsOwn()
    {
        PropagatorSettings[] all =
            [Wilson, Wilson with { Configuration = 1 }, Wilson with { Mass = 0.2 }, Wilson with { Seed = 2 }];
        var noises = CreateMatrix.DenseOfColumnArrays(all.SelectMany(each => Noise.Draw(each, 16, 64).Noises));

        var overlaps = noises.ConjugateTransposeThisAndMultiply(noises) / noises.RowCount - Textbook.One(8);

        Assert.InRange(overlaps.Enumerate().Max(overlap => overlap.Magnitude), 0, 4 / Math.Sqrt(noises.RowCount));
        Assert.Equal(noises.Column(0), Noise.Draw(Wilson with { Residual = 1e-3 }, 16, 64).Noises[0]);
    }

    [Theory]
    [InlineData("Full", "012345")]
    [InlineData("none", "000000")]
    [InlineData("block 3", "001122")]
    [InlineData("B4", "001223")]
    [InlineData("interlaced-4", "012301")]
    public void ASchemeGivesItsNumberOfClasses(string text, string classes)
    {
        Assert.Equal(classes, string.Concat(Scheme(text).Classes(6, "slices")));
        Assert.Equal(Scheme(text), Scheme(Scheme(text).ToString()));
    }

    [Fact]
    public void WhatDoesNotBelongTogetherIsRefused()
    {
        var eigenvectors = Eigenvectors(Gauge, 3);
        var other = Synthetic.Gauge(Gauge.Lattice, seed: 2);

        AssertRefused(() => Perambulators.Solve(other, eigenvectors, Wilson), "another gauge field");
        AssertRefused(() => Perambulators.Solve(new(new(2, 2, 2, 2)), eigenvectors, Wilson), "Its lattice is 2³×4");
        AssertRefused(
            () => Perambulators.Solve(Gauge, eigenvectors, Wilson, Noise with { Vectors = Scheme("I4") }),
            "3 eigenvectors cannot be diluted into 4 classes");
    }

    [SkippableFact]
    public void EasyDistillationsPerambulatorIsSolvedAgain()
    {
        var gauge = GaugeFile.Read(TestFiles.Outside("gauge/weak_field.lime"));
        var (stem, options) = ("distillation/easydistillation/weak_field", new DistillationFileOptions
        {
            Links = new SpatialLinks(gauge, "weak_field"),
            Count = 4,
            Warn = Assert.Fail,
        });
        using var eigenvectors = DistillationFiles.OpenEigenvectors(
            TestFiles.Outside($"{stem}.eigenvector.npy"), options);
        using var theirs = DistillationFiles.OpenPerambulators(
            TestFiles.Outside($"{stem}.perambulator.npy"), eigenvectors);
        using var ours = Perambulators.Solve(
            gauge, eigenvectors, Wilson with { Action = QuarkAction.Clover, Csw = 1.17 });

        Assert.True(theirs.IsGamma5Hermitian);
        AssertClose(Perambulator(ours, 5), Perambulator(theirs, 5), 1e-6);
    }

    [SkippableFact]
    public void SlaphsPerambulatorsAreSolvedAgainAndTheirTwistIsFound()
    {
        var folder = TestFiles.Outside("distillation/slaph");
        var (gauge, warnings) = (GaugeFile.Read($"{folder}/conf.1000"), new List<string>());
        using var eigenvectors = DistillationFiles.OpenEigenvectors(
            $"{folder}/eigenvectors.1000.000", new() { Links = new SpatialLinks(gauge, "conf"), Warn = warnings.Add });
        using var theirs = DistillationFiles.OpenPerambulators($"{folder}/wilson_light", eigenvectors);
        using var ours = Perambulators.Solve(
            gauge, eigenvectors, Wilson with { Action = QuarkAction.Clover, Csw = 1, Mass = 0.5 / 0.177 - 4 });

        // They spread the sign at the boundary over all time links.
        var phases = CreateMatrix.DenseDiagonal(
            256, 256, k => Complex.FromPolarCoordinates(1, -Math.PI * (k / 64) / 4));
        var tau = phases * Estimate(ours) * phases.Conjugate();

        AssertClose(tau * Sources(theirs.Sources, 1), Perambulator(theirs, 1), 1e-8);
        Assert.True(theirs.IsGamma5Hermitian);
        Assert.Contains("not low modes", Assert.Single(warnings));
        Assert.False(DistillationFiles.OpenPerambulators($"{folder}/tm_light", eigenvectors).IsGamma5Hermitian);
        Assert.False(DistillationFiles.OpenPerambulators($"{folder}/tm_strange", eigenvectors).IsGamma5Hermitian);
    }

    private static DilutionScheme Scheme(string text) => DilutionScheme.Parse(text, why => new InputException(why));

    private static LaplacianEigenvectors Eigenvectors(GaugeField gauge, int count) =>
        LaplacianEigenvectors.Find(new SpatialLinks(gauge, "synthetic"), default, count);
}
