using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>The kinematics of two mesons of given masses, as functions of s = E*².</summary>
internal readonly record struct TwoMesons(double First, double Second)
{
    public double Threshold => (First + Second) * (First + Second);

    /// <summary>Δ = m1² - m2².</summary>
    public double Splitting => (First - Second) * (First + Second);

    /// <summary>Below s = |Δ| the lighter meson would have a negative energy.</summary>
    public double Lowest => Math.Abs(Splitting);

    /// <summary>k², which is negative below threshold.</summary>
    public Dual MomentumSquared(double s)
    {
        var (above, recoil) = ((s - Threshold) / 4, (First - Second) * (First - Second) / s);
        return new(above * (1 - recoil), (1 - recoil) / 4 + above * recoil / s);
    }

    /// <summary>k on the physical sheet, where Im k ≥ 0. On the real axis it is taken from above.</summary>
    public ComplexDual Momentum(Complex s)
    {
        var k = MomentumSquared(new(s, 1), First, Second).Sqrt();
        return k.Value.Imaginary < 0 ? -k : k;
    }

    /// <summary>δ in [0, π) from k^(2l+1) cot δ; NaN below threshold.</summary>
    public double Delta(int l, double s, double cotangent) =>
        Math.Atan2(Math.Pow(MomentumSquared(s).Value, l + 0.5), cotangent) % Math.PI;

    /// <summary>The s at which k² has a given value.</summary>
    public double SAt(double momentumSquared) => Math.Pow(Energy(momentumSquared, momentumSquared), 2);

    /// <summary>E1 + E2, for given squares of the two momenta.</summary>
    public double Energy(double first, double second) =>
        Math.Sqrt(First * First + first) + Math.Sqrt(Second * Second + second);

    public static ComplexDual MomentumSquared(ComplexDual s, ComplexDual m1, ComplexDual m2) =>
        (s - (m1 + m2) * (m1 + m2)) * (s - (m1 - m2) * (m1 - m2)) / (4 * s);
}
