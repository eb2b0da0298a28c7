using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>
/// (k³/√s) cot δ₁ = k² h(s) - k_ρ² h(m_ρ²) + b (k² - k_ρ²), with h = (2k/π√s) ln((√s + 2k)/2m_π), and the form factor
/// that has this phase. The ρ must lie above threshold.
/// </summary>
public sealed class GounarisSakurai : PhaseShift
{
    private readonly Shape shape;
    private readonly double f0;

    /// <summary>The model for given m_π, m_ρ and g.</summary>
    public GounarisSakurai(double pionMass, double rhoMass, double coupling)
        : base(pionMass, rhoMass, coupling)
    {
        shape = Shape.Of(pionMass, rhoMass, coupling);
        f0 = -pionMass * pionMass / Math.PI + (shape.Constant - shape.B * pionMass * pionMass).Value.Real;
    }

    /// <summary>dF/ds at s = 0.</summary>
    internal double SlopeAtZero => -(shape.B.Value.Real / 4 + 1 / (3 * Math.PI)) / f0;

    private protected override PhaseModel Model => PhaseModel.GounarisSakurai;

    /// <summary>F(s) = f₀/[(k³/√s)(cot δ₁ - i)], with F(0) = 1.</summary>
    public Complex FormFactor(double s)
    {
        var k = Complex.Sqrt(Pions.MomentumSquared(s));
        return s == 0 ? 1 : f0 / (At(s).Value - Complex.ImaginaryOne * k * k * k / Complex.Sqrt(s));
    }

    internal static ComplexDual Reduced(
        ComplexDual s, ComplexDual pionMass, ComplexDual rhoMass, ComplexDual coupling) =>
        Shape.Of(pionMass, rhoMass, coupling).At(s);

    private protected override ComplexDual At(ComplexDual s) => shape.At(s);

    /// <summary>k² (h(s) + B) + Constant.</summary>
    private readonly record struct Shape(ComplexDual PionMass, ComplexDual B, ComplexDual Constant)
    {
        public static Shape Of(ComplexDual pionMass, ComplexDual rhoMass, ComplexDual coupling)
        {
            var s = rhoMass * rhoMass;
            var k2 = s / 4 - pionMass * pionMass;
            var h = H(s, k2, pionMass);

            // b = -h - 24π/g² - 4k² dh/ds, all at the ρ.
            var b = -1.5 * h - 24 * Math.PI / (coupling * coupling) + 2 * k2 / s * (h - 1 / Math.PI);
            var isDefined = rhoMass.Value.Real > 2 * pionMass.Value.Real && coupling.Value.Real > 0;
            return new(pionMass, b, isDefined ? -k2 * (h + b) : double.NaN);
        }

        public ComplexDual At(ComplexDual s)
        {
            var k2 = s / 4 - PionMass * PionMass;
            return k2 * (H(s, k2, PionMass) + B) + Constant;
        }

        private static ComplexDual H(ComplexDual s, ComplexDual k2, ComplexDual pionMass)
        {
            var (k, energy) = (k2.Sqrt(), s.Sqrt());
            return 2 / Math.PI * k / energy * ((energy + 2 * k) / (2 * pionMass)).Log();
        }
    }
}
