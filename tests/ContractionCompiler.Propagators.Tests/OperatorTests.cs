using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;
using static ContractionCompiler.Propagators.Tests.Textbook;
using static ContractionCompiler.Propagators.Tests.VectorAlgebra;

namespace ContractionCompiler.Propagators.Tests;

public sealed class OperatorTests
{
    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    public void EveryVectorWidthAppliesAndInvertsTheFormula(int bits)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 4, 2, 2));
        var vectors = Synthetic.Vectors(gauge.Lattice, 5);
        foreach (var csw in new[] { 0, 1.3 })
        {
            var settings = new PropagatorSettings(QuarkAction.Clover, 0.1) { Csw = csw };
            var dirac = new Textbook(gauge).Dirac(settings);
            var kernels = Kernels.For(gauge, settings, new VectorWidth(bits));

            AssertNear(dirac * vectors.AsColumns(), kernels.Apply(vectors).AsColumns(), 1e-14);
            AssertNear(vectors.AsColumns(), dirac * kernels.Solve(vectors).AsColumns(), settings.Residual);
        }
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-8)]
    [InlineData(1e-12)]
    public void TheSignFunctionHasItsStatedAccuracy(double accuracy)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 2), roughness: 0.6);
        var settings = new PropagatorSettings(QuarkAction.Overlap, 0.1) { SignAccuracy = accuracy, KernelModes = 3 };
        var vectors = Synthetic.Vectors(gauge.Lattice, 3);

        var error = Kernels.For(gauge, settings).Apply(vectors).AsColumns()
            - new Textbook(gauge).Dirac(settings) * vectors.AsColumns();

        Assert.InRange(error.FrobeniusNorm() / vectors.AsColumns().FrobeniusNorm(), 0, accuracy * settings.M0);
    }

    [Theory]
    [InlineData(0.3, 1e-5)]
    [InlineData(0.05, 1e-11)]
    [InlineData(0.001, 1e-13)]
    public void ZolotarevsErrorIsWhatItClaims(double least, double accuracy)
    {
        const double Most = 6.4;
        var approximation = Zolotarev.Approximate(least, Most, accuracy);

        var error = Enumerable.Range(0, 5001).Select(k => least * Math.Pow(Most / least, k / 5000.0))
            .Max(x => Math.Abs(approximation.Poles.Sum(pole => pole.Weight * x / (x * x + pole.Shift)) - 1));

        Assert.InRange(approximation.Error, accuracy / 20, accuracy);
        Assert.InRange(error, 0.9 * approximation.Error, 1.01 * approximation.Error + 2e-14);
    }

    [Fact]
    public void OverlapObeysGinspargAndWilson()
    {
        var gauge = Synthetic.Gauge(new Lattice(4, 4, 4, 4), roughness: 0.4);
        var settings = new PropagatorSettings(QuarkAction.Overlap, Mass: 0);
        var kernels = Kernels.For(gauge, settings);
        var psi = Synthetic.Vectors(gauge.Lattice, 4).AsColumns();

        // γ5 D + D γ5 = D γ5 D / m0
        var gamma5D = TimesGamma5(kernels.Apply(psi.ToColumnArrays()).AsColumns());
        var dGamma5 = kernels.Apply(TimesGamma5(psi).ToColumnArrays()).AsColumns();
        var dGamma5D = kernels.Apply(gamma5D.ToColumnArrays()).AsColumns();

        AssertNear(gamma5D + dGamma5, dGamma5D / settings.M0, 1e-10);
    }

    [Theory]
    [InlineData(QuarkAction.Wilson)]
    [InlineData(QuarkAction.Clover)]
    [InlineData(QuarkAction.Overlap)]
    public void CorrelatorsAreGaugeInvariant(QuarkAction action)
    {
        var gauge = Synthetic.Gauge(new Lattice(2, 2, 2, 4));
        var settings =
            new PropagatorSettings(action, 0.2) { Csw = action == QuarkAction.Clover ? 1.2 : null, LowModes = 4 };

        var before = new PointPropagator(gauge, settings);
        var after = new PointPropagator(Synthetic.Transformed(gauge), settings);

        AssertNear(before.Eigenvalues.Order(), after.Eigenvalues.Order(), 1e-9);
        AssertNear(before.Pion, after.Pion, 1e-8);
        AssertNear(before.Rho, after.Rho, 1e-8);
    }
}
