using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>The kinematics of two pions in a P wave, as functions of s = E*².</summary>
internal readonly record struct TwoPions(double Mass)
{
    public double Threshold => 4 * Mass * Mass;

    /// <summary>k², which is negative below threshold.</summary>
    public double MomentumSquared(double s) => s / 4 - Mass * Mass;

    /// <summary>k³/√s, and zero below threshold.</summary>
    public double PhaseSpace(double s) => Math.Pow(Math.Max(0, MomentumSquared(s)), 1.5) / Math.Sqrt(s);

    /// <summary>k with Re k ≥ 0. On the real axis below threshold it is +i|k|, as on the physical sheet.</summary>
    public Complex Momentum(Complex s) => Complex.Sqrt(s / 4 - Mass * Mass);

    /// <summary>δ in [0, π] from (k³/√s) cot δ.</summary>
    public double Delta(double s, double condition) => Math.Atan2(PhaseSpace(s), condition);

    /// <summary>dδ/ds from (k³/√s) cot δ. It stays finite at a pole of the cotangent.</summary>
    public double DeltaSlope(double s, Dual condition)
    {
        var rho = PhaseSpace(s);
        var rhoSlope = rho * (3 / (8 * MomentumSquared(s)) - 1 / (2 * s));
        return (rhoSlope * condition.Value - rho * condition.Slope) / (condition.Value * condition.Value + rho * rho);
    }
}
