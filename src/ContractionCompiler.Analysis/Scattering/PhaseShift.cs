using System.Numerics;
using MathNet.Numerics.RootFinding;

namespace ContractionCompiler.Analysis;

/// <summary>A P-wave phase shift with one resonance, given as (k³/√s) cot δ₁. All masses are in one unit.</summary>
public abstract class PhaseShift(double pionMass, double rhoMass, double coupling)
{
    private const double DifferenceStep = 1e-5;

    /// <summary>m_π.</summary>
    public double PionMass => pionMass;

    /// <summary>m_ρ, where cot δ₁ = 0.</summary>
    public double RhoMass => rhoMass;

    /// <summary>g_ρππ.</summary>
    public double Coupling => coupling;

    internal TwoPions Pions => new(pionMass);

    internal virtual bool IsDefined => rhoMass > 0 && coupling > 0;

    /// <summary>δ₁ in [0, π]. It starts from 0 at threshold, or from π if the ρ is bound.</summary>
    public double Delta(double s) => Pions.Delta(s, Continued(s).Real);

    /// <summary>
    /// The pole of the amplitude, √s = M - iΓ/2: on the second sheet for a resonance, and on the real axis of the first
    /// for a bound state. NaN if none is found.
    /// </summary>
    public Complex Pole() => Complex.Sqrt(rhoMass > 2 * pionMass ? ResonancePole() : BoundPole());

    internal virtual Sloped Condition(double s) => new(Continued(s).Real, Slope(Continued, s).Real);

    /// <summary>(k³/√s)(cot δ₁ - i), continued from just above the cut. Its zero is the pole.</summary>
    internal Complex InverseAmplitude(Complex s)
    {
        var k = Pions.Momentum(s);
        return Continued(s) - Complex.ImaginaryOne * k * k * k / Complex.Sqrt(s);
    }

    /// <summary>(k³/√s) cot δ₁, which has no cut at threshold.</summary>
    private protected abstract Complex Continued(Complex s);

    private static Complex Slope(Func<Complex, Complex> function, Complex s) =>
        (function(s * (1 + DifferenceStep)) - function(s * (1 - DifferenceStep))) / (2 * DifferenceStep * s);

    // Newton's method, from the pole of a narrow resonance: s = m² - imΓ, with mΓ = g² k³/(6π m).
    private Complex ResonancePole()
    {
        var s = new Complex(
            rhoMass * rhoMass, -coupling * coupling / (6 * Math.PI) * Pions.PhaseSpace(rhoMass * rhoMass));
        for (var step = 0; step < 50; step++)
        {
            var move = InverseAmplitude(s) / Slope(InverseAmplitude, s);
            s -= move;
            if (move.Magnitude < 1e-13 * s.Magnitude)
            {
                return s.Imaginary < 0 ? s : Complex.NaN;
            }
        }

        return Complex.NaN;
    }

    // The highest zero below m_ρ²; a deeper one is an artefact of the model.
    private Complex BoundPole()
    {
        const int Steps = 400;
        double Inverse(double s) => InverseAmplitude(s).Real;
        var step = rhoMass * rhoMass / Steps;
        var below = Enumerable.Range(1, Steps - 1).Select(i => i * step).LastOrDefault(s => Inverse(s) > 0);
        return below > 0 && Brent.TryFindRoot(Inverse, below, below + step, 1e-13, 100, out var root)
            ? root
            : Complex.NaN;
    }
}

/// <summary>(k³/√s) cot δ₁ = (6π/g²)(m_ρ² - s), which holds for a bound ρ too.</summary>
public class EffectiveRange(double pionMass, double rhoMass, double coupling)
    : PhaseShift(pionMass, rhoMass, coupling)
{
    private protected override Complex Continued(Complex s) =>
        6 * Math.PI / (Coupling * Coupling) * (RhoMass * RhoMass - s);
}
