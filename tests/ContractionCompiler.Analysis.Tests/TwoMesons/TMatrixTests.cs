using System.Numerics;
using static ContractionCompiler.Analysis.Tests.Models;

namespace ContractionCompiler.Analysis.Tests;

public sealed class TMatrixTests
{
    [Fact]
    public void ANarrowResonanceHasItsWidthAndCoupling()
    {
        var wave = Usual(1, Unequal);
        var pole = With(Set(("m1", 2.2), ("m2", 1), ("mR", 3.8), ("g", 0.05)), wave).Poles(wave, 3.3, 5).Single();
        var k = Math.Sqrt(new TwoMesons(2.2, 1).MomentumSquared(3.8 * 3.8).Value);
        Assert.Equal("(-)", pole.Sheet.ToString());
        Close.Relative(3.8, pole.Energy.Real, 1e-7);
        Close.Relative(0.0025 / (6 * Math.PI) * k * k * k / (3.8 * 3.8), -2 * pole.Energy.Imaginary, 1e-7);
        Close.Relative(0.05 * k / Math.Sqrt(12 * Math.PI), pole.Couplings[0].Magnitude, 1e-7);
    }

    // With k cot δ = 1/a the pole is at k = -i/a, and c² = 4 s₀ κ (1 - Δ²/s₀²)⁻¹/√s₀.
    [Theory]
    [InlineData(-2, "+")]
    [InlineData(-300, "+")]
    [InlineData(2, "-")]
    public void AScatteringLengthGivesABoundOrAVirtualState(double a, string sheet)
    {
        var wave = Usual(0, Unequal);
        var amplitude = With(Set(("m1", 4.8), ("m2", 1), ("a0", a), ("r0", 0)), wave);
        var (pole, s) = (amplitude.Poles(wave, 5.2, 7).Single(), new TwoMesons(4.8, 1).SAt(-1 / (a * a)));
        Assert.Equal((sheet, 0), (pole.Sheet.Signs, pole.Energy.Imaginary));
        Close.Relative(Math.Sqrt(s), pole.Energy.Real, 1e-12);
        Close.Relative(
            4 * Math.Sqrt(s) / Math.Abs(a) / (1 - Math.Pow(22.04 / s, 2)), Math.Pow(pole.Couplings[0].Magnitude, 2),
            1e-7);
        Close.Relative(a, amplitude.ScatteringLength(wave, Unequal).Real, 1e-12);
    }

    [Fact]
    public void CoupledChannelsAreUnitaryAndHaveAPoleOnEachSheetBelowTheirCut()
    {
        var wave = Coupled();
        var amplitude = With(
            Set(("m1", 1), ("m2", 1), ("mK", 1.7), ("mR", 3.6), ("g", 4), ("gK", 3), ("c11", 0), ("c12", 0),
                ("c22", 0)), wave);
        Assert.Equal(1, amplitude.Inelasticity(wave, Pions, 3.3 * 3.3), 1e-13);
        Assert.True(double.IsNaN(amplitude.Phase(wave, Kaons, 3.3 * 3.3)));
        Assert.Equal(amplitude.Inelasticity(wave, Pions, 14), amplitude.Inelasticity(wave, Kaons, 14), 1e-13);

        // Flatté's form: S_11 = (m² - s + iw1 - iw2)/(m² - s - iw1 - iw2), with w = g² k³/(6π√s).
        static Complex Width(double g, double mass, Complex s, double sign) => Complex.ImaginaryOne * g * g
            * Complex.Pow(sign * Complex.ImaginaryOne * Complex.Sqrt(mass * mass - s / 4), 3)
            / (6 * Math.PI * Complex.Sqrt(s));
        var (w1, w2) = (Width(4, 1, new(14, 1e-14), 1), Width(3, 1.7, new(14, 1e-14), 1));
        var element = (3.6 * 3.6 - 14 + w1 - w2) / (3.6 * 3.6 - 14 - w1 - w2);
        Assert.Equal(element.Magnitude, amplitude.Inelasticity(wave, Pions, 14), 1e-12);
        Assert.Equal((element.Phase / 2 + Math.PI) % Math.PI, amplitude.Phase(wave, Pions, 14), 1e-12);

        var poles = amplitude.Poles(wave, 2.5, 4.5).Where(pole => pole.Sheet.Signs[0] == '-').ToList();
        Assert.Equal(["-+", "--"], poles.Select(pole => pole.Sheet.Signs).Order(StringComparer.Ordinal));
        Assert.All(poles, pole =>
        {
            var s = pole.Energy * pole.Energy;
            var denominator = 3.6 * 3.6 - s - Width(4, 1, s, -1) - Width(3, 1.7, s, pole.Sheet.Sign(1));
            Assert.InRange(denominator.Magnitude, 0, 1e-11);
        });
    }

    [Fact]
    public void WavesThatCannotExistAreRefused()
    {
        Assert.Contains("forbids l = 2", Assert.Throws<InputException>(() => Usual(2, Pions)).Message);
        Assert.Contains("from 0 to 4", Assert.Throws<InputException>(() => Usual(5, Pions)).Message);
        Assert.Throws<InputException>(() => new Amplitude(Usual(1, Pions), Coupled()));
        Assert.Contains(
            "differ", Assert.Throws<InputException>(() => With(Set(("m1", 1), ("m2", 2)), Usual(1, Pions))).Message);
    }
}
