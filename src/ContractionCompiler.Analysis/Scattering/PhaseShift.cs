using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>A P-wave phase shift with one resonance, given as (k³/√s) cot δ₁. All masses are in one unit.</summary>
public abstract class PhaseShift(double pionMass, double rhoMass, double coupling)
{
    /// <summary>m_π.</summary>
    public double PionMass => pionMass;

    /// <summary>m_ρ, where cot δ₁ = 0.</summary>
    public double RhoMass => rhoMass;

    /// <summary>g_ρππ.</summary>
    public double Coupling => coupling;

    internal TwoPions Pions => new(pionMass);

    /// <summary>The same as a T-matrix.</summary>
    internal TMatrix Scattering => field ??=
        new TMatrix(Model.Amplitude, new([ParameterName.PionMass], [pionMass]))
            .With(Model.Amplitude.Free, [rhoMass, coupling]);

    private protected abstract PhaseModel Model { get; }

    /// <summary>δ₁ in [0, π]. It starts from 0 at threshold, or from π if the ρ is bound.</summary>
    public double Delta(double s) => Pions.Delta(s, At(s).Value.Real);

    /// <summary>
    /// The pole of the amplitude, √s = M - iΓ/2: on the second sheet for a resonance, and on the real axis of the first
    /// for a bound state. NaN if none is found.
    /// </summary>
    public Complex Pole()
    {
        // The search starts from the pole of a narrow resonance: s = m² - imΓ, with mΓ = g² k³/(6π m).
        var (s, isBound) = (rhoMass * rhoMass, rhoMass <= 2 * pionMass);
        var start = Complex.Sqrt(new(s, -coupling * coupling / (6 * Math.PI) * Pions.PhaseSpace(s)));
        var pole = new PoleSearch(Scattering, Model.Amplitude.Waves[0]).Near(start, new(isBound ? "+" : "-"));
        return pole is { Energy: var energy } && (energy.Imaginary == 0) == isBound ? energy : Complex.NaN;
    }

    /// <summary>(k³/√s) cot δ₁ and its derivative by s.</summary>
    internal Dual Condition(double s) => At(new(s, 1)).Real;

    /// <summary>
    /// (k³/√s) cot δ₁, which has no cut at threshold. It is NaN for parameters that the form cannot have.
    /// </summary>
    private protected abstract ComplexDual At(ComplexDual s);
}

/// <summary>(k³/√s) cot δ₁ = (6π/g²)(m_ρ² - s), which holds for a bound ρ too.</summary>
public class EffectiveRange(double pionMass, double rhoMass, double coupling)
    : PhaseShift(pionMass, rhoMass, coupling)
{
    private protected override PhaseModel Model => PhaseModel.EffectiveRange;

    internal static ComplexDual Reduced(ComplexDual s, ComplexDual mass, ComplexDual coupling) =>
        mass.Value.Real > 0 && coupling.Value.Real > 0
            ? 6 * Math.PI * (mass * mass - s) / (coupling * coupling)
            : double.NaN;

    private protected override ComplexDual At(ComplexDual s) => Reduced(s, RhoMass, Coupling);
}
