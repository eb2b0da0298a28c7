using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// (k³/√s) cot δ₁ = k² h(s) - k_ρ² h(m_ρ²) + b (k² - k_ρ²), with h = (2k/π√s) ln((√s + 2k)/2m_π), and the form factor
/// that has this phase. The ρ must lie above threshold.
/// </summary>
public sealed class GounarisSakurai : PhaseShift
{
    private readonly double kRho2;
    private readonly double hRho;
    private readonly double b;
    private readonly double f0;

    /// <summary>The model for given m_π, m_ρ and g.</summary>
    public GounarisSakurai(double pionMass, double rhoMass, double coupling)
        : base(pionMass, rhoMass, coupling)
    {
        var s = rhoMass * rhoMass;
        (kRho2, hRho) = (Pions.MomentumSquared(s), H(s).Real);
        var hSlope = hRho * (1 / (8 * kRho2) - 1 / (2 * s)) + 1 / (2 * Math.PI * s);
        b = -hRho - 24 * Math.PI / (coupling * coupling) - 4 * kRho2 * hSlope;
        f0 = -pionMass * pionMass / Math.PI - kRho2 * hRho - b * s / 4;
    }

    /// <summary>dF/ds at s = 0.</summary>
    internal double SlopeAtZero => -(b / 4 + 1 / (3 * Math.PI)) / f0;

    internal override bool IsDefined => base.IsDefined && kRho2 > 0;

    /// <summary>F(s) = f₀/[(k³/√s)(cot δ₁ - i)], with F(0) = 1.</summary>
    public Complex FormFactor(double s) => s == 0 ? 1 : f0 / InverseAmplitude(s);

    private protected override Complex Continued(Complex s)
    {
        var k2 = s / 4 - PionMass * PionMass;
        return k2 * H(s) - kRho2 * hRho + b * (k2 - kRho2);
    }

    private Complex H(Complex s)
    {
        var (k, energy) = (Pions.Momentum(s), Complex.Sqrt(s));
        return 2 / Math.PI * k / energy * Complex.Log((energy + 2 * k) / (2 * PionMass));
    }
}
