using ContractionCompiler.Propagators.Gauge;
using MathNet.Numerics;

namespace ContractionCompiler.Propagators.Tests;

public sealed class HeatBathTests
{
    private static readonly EnsembleSettings Short =
        new(new Lattice(3, 4, 3, 7), 2.1) { Thermalisation = 2, Separation = 1 };

    [Theory]
    [InlineData(GaugeAction.Iwasaki, -0.331)]
    [InlineData(GaugeAction.Wilson, 0)]
    public void StaplesGiveTheChangeInTheWholeAction(GaugeAction action, double c1)
    {
        var field = Synthetic.Gauge(new Lattice(3, 3, 4, 3));
        var random = new Random(1);
        for (var mu = 0; mu < 4; mu++)
        {
            var (site, link) = (random.Next(field.Geometry.Sites), Synthetic.Su3(random, 1));
            var before = Loops(field, c1);
            var change = ((link - field[site, mu]) * new Staples(action).Around(field, site, mu)).RealTrace;

            field[site, mu] = link;

            Assert.Equal(Loops(field, c1) - before, change, 1e-9);
        }
    }

    [Fact]
    public void OverRelaxationMovesTheLinksAndKeepsTheAction()
    {
        var field = Synthetic.Gauge(Short.Lattice);
        var (action, trace) = (Loops(field, -0.331), field.LinkTrace());

        new HeatBath(Short).OverRelax(field, Kernels.OneThread);

        Assert.Equal(action, Loops(field, -0.331), 1e-8);
        Assert.NotEqual(trace, field.LinkTrace(), 0.01);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.9)]
    [InlineData(2.1)]
    [InlineData(15)]
    public void Su2IsDrawnWithTheRightMean(double alpha)
    {
        const int Draws = 100_000;
        var random = new RandomStream(RandomUse.HeatBath, 1);

        var draws = Enumerable.Range(0, Draws).Select(_ => Su2.Draw(alpha, random)).ToList();

        var mean = SpecialFunctions.BesselI(2, alpha) / SpecialFunctions.BesselI(1, alpha);
        var tolerance = 2 / Math.Sqrt(Draws);
        Assert.Equal(mean, draws.Average(draw => draw.A.Real), tolerance);
        Assert.Equal(mean / alpha, draws.Average(draw => draw.A.Imaginary * draw.A.Imaginary), tolerance);
        Assert.Equal(mean / alpha, draws.Average(draw => draw.B.Real * draw.B.Real), tolerance);
    }

    [Theory]
    [InlineData(GaugeAction.Wilson, 1.0, 1.0 / 18 + 1.0 / 216, 0.003)]
    [InlineData(GaugeAction.Wilson, 200.0, 1 - 2.0 / 200, 0.0002)]
    [InlineData(GaugeAction.Iwasaki, 100.0, 1 - 0.8412 / 100, 0.0002)]
    public void ThePlaquetteMeetsTheStrongAndWeakCouplingExpansions(
        GaugeAction action, double beta, double expected, double tolerance)
    {
        var settings = new EnsembleSettings(new Lattice(4, 4, 4, 6), beta)
        {
            Action = action,
            Thermalisation = 20,
            Separation = 1,
            OverRelaxations = 1,
        };
        var ensemble = new QuenchedEnsemble(settings);

        var plaquette = Enumerable.Range(0, 40).Average(n => ensemble.Configuration(n, Kernels.OneThread).Plaquette());

        Assert.Equal(expected, plaquette, tolerance);
    }

    [Fact]
    public void AConfigurationDependsOnlyOnTheSettingsAndItsNumber()
    {
        using var folder = new ScratchFolder();
        var (ensemble, resumed) = (new QuenchedEnsemble(Short), new QuenchedEnsemble(Short));
        var expected = ensemble.Configuration(2, Kernels.OneThread).Checksum();

        GaugeFile.WriteIldg(folder["0.ildg"], ensemble.Configuration(0));
        resumed.ResumeFrom(0, GaugeFile.Read(folder["0.ildg"]));

        Assert.Equal(expected, ensemble.Configuration(2, new WorkOptions { Threads = 3 }).Checksum());
        Assert.Equal(expected, resumed.Configuration(2).Checksum());
        Assert.NotEqual(expected, new QuenchedEnsemble(Short with { Seed = 2 }).Configuration(2).Checksum());
    }

    [Fact]
    public void ALatticeTooShortForRectanglesIsRefused() => Assert.Contains(
        "extents of 3 or more",
        Assert.Throws<InputException>(() => new QuenchedEnsemble(Short with { Lattice = new(4, 2, 4, 4) })).Message,
        StringComparison.Ordinal);

    // Σ Re tr [c0 plaquette + c1 rectangle]
    private static double Loops(GaugeField field, double c1)
    {
        var textbook = new Textbook(field);
        return (
            from x in Enumerable.Range(0, field.Geometry.Sites)
            from mu in Enumerable.Range(1, 4)
            from nu in Enumerable.Range(1, 4)
            where mu != nu
            select (1 - 8 * c1) / 2 * textbook.Path(x, mu, nu, -mu, -nu).Trace().Real
                + c1 * textbook.Path(x, mu, mu, nu, -mu, -mu, -nu).Trace().Real).Sum();
    }
}
