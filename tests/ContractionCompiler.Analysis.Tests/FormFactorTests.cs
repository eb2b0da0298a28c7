using System.Numerics;
using MathNet.Numerics.Integration;

namespace ContractionCompiler.Analysis.Tests;

public sealed class FormFactorTests
{
    private static readonly Synthesis Exact = new() { IsCentred = true, Noise = 1e-3 };

    // F = (M² + γ√s₀)/(M² - s - iγ√(s - s₀)) has no zero or pole, so it is the Omnès function of its own phase.
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.004)]
    public void TheOmnesIntegralRebuildsAKnownFunctionFromItsPhase(double width)
    {
        const double Threshold = 0.08, Peak = 0.6;
        var norm = Peak + width * Math.Sqrt(Threshold);
        Complex Known(double s) => norm / (Peak - s - Complex.ImaginaryOne * width * Complex.Sqrt(s - Threshold));
        var slope = (1 + width / (2 * Math.Sqrt(Threshold))) / norm;
        var curvature = (slope * slope + width / (4 * Math.Pow(Threshold, 1.5)) / norm) / 2;

        foreach (var s in (double[])[-0.5, 0.05, 0.1, 0.59, 0.6, 0.8, 2])
        {
            double Omnes(int n) => new OmnesFunction(x => Known(x).Phase, Threshold, Peak, n).Magnitude(s);
            Close.Relative(Known(s).Magnitude, Omnes(1), 1e-7);
            Close.Relative(Known(s).Magnitude, Omnes(2) * Math.Exp(slope * s), 1e-7);
            Close.Relative(Known(s).Magnitude, Omnes(3) * Math.Exp(slope * s + curvature * s * s), 1e-7);
        }
    }

    [Fact]
    public void GounarisSakuraiConservesChargeAndHasItsStatedSlopeAndPhase()
    {
        var rho = new GounarisSakurai(0.14, 0.775, 6);
        var (below, above) = (rho.FormFactor(-1e-5).Real, rho.FormFactor(1e-5).Real);
        Close.Relative(1, (above + below) / 2, 1e-8);
        Close.Relative(rho.SlopeAtZero, (above - below) / 2e-5, 1e-6);
        Assert.Equal(rho.Delta(0.7), rho.FormFactor(0.7).Phase, 1e-12);
    }

    [Theory]
    [InlineData(4.5)]
    [InlineData(54)]
    [InlineData(400)]
    public void TheKernelHasItsClosedForm(double ratio)
    {
        var beta = Math.Sqrt(1 - 4 / ratio);
        var x = (1 - beta) / (1 + beta);
        var closed = x * x * (1 - x * x / 2) + (1 + x) / (1 - x) * x * x * Math.Log(x)
            + (1 + x * x) * Math.Pow(1 + 1 / x, 2) * (Math.Log(1 + x) - x + x * x / 2);
        Close.Relative(closed, MuonAnomaly.Kernel(ratio), 1e-7);
    }

    [Fact]
    public void TheKernelOfAMasslessPhotonIsSchwingers() => Close.Relative(0.5, MuonAnomaly.Kernel(0), 1e-12);

    [Fact]
    public void TheLevelsOfALargeBoxAddUpToTheInfiniteVolumeAnomaly()
    {
        const double Muon = 0.10566;
        var rho = new GounarisSakurai(0.25, 0.775, 6);
        var box = new Box(Irrep.Named(default, "T1u")!, 40, rho.PionMass);
        double Modulus(double s) => rho.FormFactor(s).Magnitude;
        var levels = Enumerable.Range(0, 30).Select(n => box.Level(rho, n)).ToList();

        var sum = levels.Sum(
            s => MuonAnomaly.OfLevel(Math.Sqrt(s), Math.Pow(Modulus(s), 2) / box.LellouchLuscherFactor(s, rho), Muon));
        var textbook = Math.Pow(1 / 137.035999 / Math.PI, 2) / 12 * GaussLegendreRule.Integrate(
            s => MuonAnomaly.Kernel(s / (Muon * Muon)) * Math.Pow(1 - 0.25 / s, 1.5) * Math.Pow(Modulus(s), 2) / s,
            0.25,
            levels[^1],
            1024);
        Close.Relative(textbook, MuonAnomaly.Integrate(Modulus, rho, levels[^1], Muon), 1e-8);
        Close.Relative(textbook, sum, 1e-3);
    }

    [Fact]
    public void AFreeConstantRecoversChargeConservationOrItsViolation()
    {
        var world = World.Resonant with { FormFactor = s => 1.1 * World.Resonant.FormFactor(s) };
        var fit = Points(world).FitFormFactor(FormFactorModel.FreePolynomial(2));
        var coefficients = fit.Coefficients.ToDictionary(each => each.Name, each => each.Value.Value);
        Assert.Equal(1.1, coefficients["charge"], 1e-6);
        Assert.Equal(1.1 * 0.9, coefficients["c1"], 1e-5);
        Assert.Equal(0, coefficients["c2"], 1e-4);
        Assert.Null(fit.ChargeRadius);
    }

    // Gounaris-Sakurai is an Omnès function of its phase, but for a pole far out at negative s.
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void OmnesFitsGiveTheRadiusOfGounarisSakurai(int subtractions)
    {
        var rho = (GounarisSakurai)World.Resonant.Phase;
        var points = Points(World.Resonant with { FormFactor = s => rho.FormFactor(s).Magnitude });
        var fit = points.FitFormFactor(FormFactorModel.Omnes(subtractions));
        Close.Relative(6 * rho.SlopeAtZero, fit.ChargeRadius!.Value, 1e-5);
        Assert.InRange(fit.Quality.ChiSquared, 0, 1e-3);
        Close.Relative(
            6 * rho.SlopeAtZero, points.FitFormFactor(FormFactorModel.Polynomial(0)).ChargeRadius!.Value, 1e-6);
    }

    [Fact]
    public void TheTailIsTheCorrelatorWhenNoStateIsMissing()
    {
        var data = World.Resample(Exact.Make(World.Resonant.Truths()), ("aInverse", 1759));
        var matrix = World.Matrices(data)[0];
        var tail = matrix.RemoveConstant(4).Gevp(5).FitLevels(5).RebuildTail("j");
        Assert.All((int[])[3, 12, 24], t => Close.Relative(matrix.Diagonal(0, t).Value, tail.At(t, 2).Value, 1e-7));
        Assert.InRange(tail.Anomaly!.Value, 300e-10, 600e-10);
    }

    [Theory]
    [InlineData(0, "T1u")]
    [InlineData(1, "A1")]
    [InlineData(1, "E")]
    public void ADecayConstantIsTheSameInEveryFrame(int momentum, string irrep)
    {
        const double Mass = 0.88, Constant = 0.2;
        var energy = Math.Sqrt(Mass * Mass + Math.Pow(2 * Math.PI * momentum / 8, 2));
        var element = Constant * Mass * (irrep == "A1" ? energy / Mass : 1) / Math.Sqrt(2);
        var data = World.Resample(
            Exact.Make(new Truth("m", ["j"], new State(energy, element / Math.Sqrt(2 * energy)))), ("L", 8));
        var decay = data.Matrix("m", frame: new(0, momentum, 0), irrep: irrep).Gevp(3).FitLevels(4).DecayConstant("j");
        Close.Relative(Constant, decay.Value.Value, 1e-7);
        Close.Relative(Mass, decay.Mass.Value, 1e-7);
    }

    [Fact]
    public void AMeasuredTableGivesBackWhatItWasMadeFrom()
    {
        using var scratch = new ScratchFolder();
        var rho = new GounarisSakurai(0.13957039, 0.76, 5.9);
        var rows = Enumerable.Range(2, 30).Select(i => 0.05 * i).Select(s =>
            FormattableString.Invariant($"{s},{Math.Pow(rho.FormFactor(s).Magnitude * (1 + 0.2 * s), 2)},0.1\n"));
        var table = MeasuredFormFactor.Read(scratch.Write("data.csv", "s_GeV2,absFpi2,err\n" + string.Concat(rows)));

        var fit = table.FitMeasured(FormFactorModel.Polynomial(1));
        Close.Relative(0.76, fit.RhoMass.Value, 1e-7);
        Close.Relative(5.9, fit.Coupling.Value, 1e-7);
        Close.Relative(6 * (rho.SlopeAtZero + 0.2), fit.ChargeRadius!.Value, 1e-6);
    }

    // The Particle Data Group has m_ρ = 775.1(3) MeV from τ decays, and ⟨r²⟩ = 0.434(5) fm².
    [SkippableFact]
    public void BellesDataGiveNaturesRho()
    {
        var table = MeasuredFormFactor.Read(
            TestFiles.Outside("analysis/Belle_2008C.csv"), TestFiles.Outside("analysis/Belle_2008C_cov.csv"));
        Assert.All([FormFactorModel.Polynomial(2), FormFactorModel.Omnes(3)], model =>
        {
            var fit = table.FitMeasured(model);
            Assert.Equal(0.7751, fit.RhoMass.Value, 0.001);
            Assert.Equal(0.434, fit.ChargeRadius!.Value * Math.Pow(Scale.OfGeV.Fermi, 2), 0.005);
            Assert.InRange(fit.Quality.PValue!.Value, 0.05, 1);
        });
    }

    private static FormFactorPoints Points(World world)
    {
        var data = World.Resample(Exact.Make(world.Truths()), ("L", world.Size));
        return World.Matrices(data)
            .ConvertAll(matrix => matrix.Gevp(5).FitLevels(3))
            .Luscher(World.Pions(data, from: 8))
            .FitPhaseShift(PhaseModel.GounarisSakurai)
            .LellouchLuscher("j");
    }
}
