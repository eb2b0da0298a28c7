using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;
using MathNet.Numerics.LinearAlgebra;
using static ContractionCompiler.Propagators.Tests.VectorAlgebra;

namespace ContractionCompiler.Propagators.Tests;

public sealed class SolverTests
{
    [Theory]
    [InlineData(4, 4, 4, 4, -0.5)]
    [InlineData(3, 4, 5, 3, -0.5)]
    [InlineData(4, 4, 2, 2, -2.5)]
    [InlineData(3, 3, 2, 3, -2.5)]
    public void SolvesOnAnyLatticeAndBeyondTheCriticalMass(int x, int y, int z, int t, double mass)
    {
        var gauge = Synthetic.Gauge(new Lattice(x, y, z, t));
        var kernels = Kernels.For(gauge, new(QuarkAction.Wilson, mass) { Residual = 1e-12 });
        var sources = Synthetic.Vectors(gauge.Lattice, 3);

        AssertNear(sources.AsColumns(), kernels.Apply(kernels.Solve(sources)).AsColumns(), 1e-12);
    }

    [Fact]
    public void EachLaneMeetsTheResidualWhateverItsSize()
    {
        var gauge = Synthetic.Gauge(new Lattice(4, 4, 2, 2));
        var kernels = Kernels.For(gauge, new(QuarkAction.Wilson, 0));
        double[] sizes = [1e-30, 0, 1e30];
        var sources = Synthetic.Vectors(gauge.Lattice, 3).AsColumns()
            .MapIndexed((_, lane, entry) => sizes[lane] * entry);

        var residuals = (kernels.Apply(kernels.Solve(sources.ToColumnArrays())).AsColumns() - sources).ColumnNorms(2);

        Assert.All(residuals.Zip(sources.ColumnNorms(2)), lane => Assert.InRange(lane.First, 0, 1e-9 * lane.Second));
    }

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void LowModesAreTheLowestEigenvectors(int bits)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 3, 1, 3));
        var settings = new PropagatorSettings(QuarkAction.Wilson, -0.4) { LowModes = 11, Hits = 0 };
        var h = Textbook.TimesGamma5(new Textbook(gauge).Dirac(settings));

        using var vectors = AllToAll.Solve(gauge, settings, Kernels.OneThread, new VectorWidth(bits));

        var expected = h.Evd(Symmetricity.Hermitian).EigenValues.Select(value => value.Real).OrderBy(Math.Abs);
        AssertNear(expected.Take(11), vectors.Recipe.Eigenvalues, 1e-11);
        var u = Textbook.TimesGamma5(vectors.Columns(VectorKind.W));
        AssertNear(u, h * vectors.Columns(VectorKind.V), 1e-8);
        AssertNear(Textbook.One(11), u.ConjugateTransposeThisAndMultiply(u), 1e-9);
    }

    [Fact]
    public void ALevelOfTheFreeFieldMayBeLargerThanTheSubspace()
    {
        var settings = new PropagatorSettings(QuarkAction.Wilson, 0.1) { LowModes = 4, Hits = 0 };

        using var vectors =
            AllToAll.Solve(new GaugeField(new(2, 2, 2, 4)), settings, Kernels.OneThread, VectorWidth.Widest);

        // The 24 modes with p = (0, 0, 0, ±π/4).
        var level = Complex.Abs(1.1 - Complex.FromPolarCoordinates(1, Math.PI / 4));
        AssertNear(Enumerable.Repeat(level, 4), vectors.Recipe.Eigenvalues.Select(Math.Abs), 1e-10);
    }

    [Fact]
    public void OverlapHasChiralZeroModesAndThenPairs()
    {
        var settings =
            new PropagatorSettings(QuarkAction.Overlap, 0.05) { LowModes = 8, Hits = 0, LowModeResidual = 1e-6 };

        using var vectors = AllToAll.Solve(Synthetic.Instantons(4), settings, Kernels.OneThread, VectorWidth.Widest);

        var lambda = vectors.Recipe.Eigenvalues;
        var chirality = Math.Sign(lambda[0]);
        AssertNear([chirality * settings.Mass, chirality * settings.Mass], lambda.Take(2), 1e-8);
        var zeroModes = vectors.Columns(VectorKind.W, 2);
        AssertNear(chirality * zeroModes, Textbook.TimesGamma5(zeroModes), 1e-6);
        Assert.All(lambda.Skip(2).Chunk(2), pair => Assert.Equal(pair[0], -pair[1], 1e-9));
        Assert.InRange(Math.Abs(lambda[2]), 2 * settings.Mass, 2 * settings.M0);
    }

    [Fact]
    public void DeflationSavesIterations()
    {
        var gauge = Synthetic.Instantons(3);
        var settings = new PropagatorSettings(QuarkAction.Overlap, 0.01) { LowModeResidual = 1e-7 };
        var (plain, deflated) = (Kernels.For(gauge, settings), Kernels.For(gauge, settings with { LowModes = 8 }));
        var sources = Synthetic.Vectors(gauge.Lattice, 2);

        AssertNear(plain.Solve(sources).AsColumns(), deflated.Solve(sources).AsColumns(), 1e-7);

        Assert.InRange(deflated.Iterations, 1, plain.Iterations * 2 / 3);
    }

    [Fact]
    public void ASolveThatFallsShortSaysSoAndWritesNothing()
    {
        using var folder = new ScratchFolder();
        var settings = new PropagatorSettings(QuarkAction.Wilson, -0.5) { MaxIterations = 3 };

        var error = Assert.Throws<ConvergenceException>(() => AllToAll.Write(
            Synthetic.Gauge(new(4, 4, 2, 2)), settings, recipe => VectorFiles.CreateCompact(folder["v.h5"], recipe)));

        Assert.Contains("did not reach a residual of 1e-09 in 3 iterations", error.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.Root));
    }
}
