namespace ContractionCompiler.Analysis;

/// <summary>
/// Two pions of mass <paramref name="pionMass"/> in one irrep of a box of side <paramref name="size"/>. Everything is
/// a function of s = E*² = 4(m² + k²), and higher partial waves are neglected.
/// </summary>
public sealed class Box(Irrep irrep, double size, double pionMass)
{
    private const int MostSteps = 60;

    /// <summary>After a Newton step this small, the next would be lost in rounding.</summary>
    private const double FinalStep = 3e-8;

    /// <summary>Bound states are sought down to this share of the threshold's s.</summary>
    private const double DeepestBinding = 0.01;

    private readonly ZetaSum zeta = ZetaSum.For(irrep);
    private readonly double unit = 2 * Math.PI / size;
    private readonly TwoPions pions = new(pionMass);

    /// <summary>The non-interacting levels, lowest first. Each is a pole of cot δ.</summary>
    internal IReadOnlyList<FreePair> FreePairs => field ??= [.. FreePair.In(irrep).OrderBy(FreeLevel)];

    /// <summary>cot δ₁ by Lüscher's condition, for a level at s above threshold.</summary>
    public double CotDelta(double s) => Condition(s).Value / pions.PhaseSpace(s);

    /// <summary>δ₁ in [0, π) by Lüscher's condition, for a level at s above threshold.</summary>
    public double Delta(double s) => pions.Delta(s, Condition(s).Value) % Math.PI;

    /// <summary>The Lellouch-Lüscher factor |F_π|²/|⟨0|j|n⟩|², with δ₁' from a model or else zero.</summary>
    public double LellouchLuscherFactor(double s, PhaseShift? phase)
    {
        var k2 = pions.MomentumSquared(s);
        var gamma = Math.Sqrt(1 + MomentumSquared / s);

        // φ = -δ of the box, modulo π; and k d/dk = 8k² d/ds.
        var slope = (phase is null ? 0 : pions.DeltaSlope(s, phase.Condition(s))) - pions.DeltaSlope(s, Condition(s));
        return (irrep.IsLongitudinal ? 1 / gamma : gamma) * 8 * k2 * slope * 3 * Math.PI * s / (2 * Math.Pow(k2, 2.5));
    }

    /// <summary>The s of level n, from 0, for a given phase shift; NaN if there is no such level.</summary>
    public double Level(PhaseShift phase, int n) => Level(phase, Branch(n), double.NaN);

    /// <summary>The s of two free pions.</summary>
    internal double FreeLevel(FreePair pair) => Math.Pow(FreeEnergy(pair), 2) - MomentumSquared;

    internal double FreeEnergy(FreePair pair) => PionEnergy(pair.First) + PionEnergy(pair.Second);

    /// <summary>The free levels between which level n lies. The lowest has none below it.</summary>
    internal (FreePair? Below, FreePair Above) Branch(int n) => (n == 0 ? null : FreePairs[n - 1], FreePairs[n]);

    /// <summary>
    /// Solves f = (k³/√s)(cot δ of the box - cot δ of the model) = 0, which rises from pole to pole, by Newton's method
    /// on f with its poles divided out. A step that leaves the bracket becomes a bisection.
    /// </summary>
    internal double Level(PhaseShift phase, (FreePair? Below, FreePair Above) branch, double guess)
    {
        var floor = branch.Below is null ? double.NegativeInfinity : FreeLevel(branch.Below);
        var ceiling = FreeLevel(branch.Above);
        var (low, high) = (Math.Max(floor, DeepestBinding * pions.Threshold), ceiling);
        var s = guess;
        for (var step = 0; step < MostSteps && phase.IsDefined; step++)
        {
            s = s > low && s < high ? s : (low + high) / 2;
            var (box, model) = (Condition(s), phase.Condition(s));
            var (f, slope) = (box.Value - model.Value, box.Slope - model.Slope);

            // Far below threshold f comes back down through a second, unphysical root.
            var isBelow = f < 0 || (slope < 0 && s < pions.Threshold);
            (low, high) = isBelow ? (s, high) : (low, s);
            var move = -f / (slope + f / (s - floor) + f / (s - ceiling));
            if (Math.Abs(move) < FinalStep * Math.Min(s, Math.Min(s - floor, ceiling - s) * 1e3) && slope > 0)
            {
                return s + move;
            }

            s += move;
        }

        return double.NaN;
    }

    /// <summary>(k³/√s) cot δ and its derivative by s, which go on smoothly below threshold.</summary>
    internal Sloped Condition(double s)
    {
        var (q2, mu2) = (pions.MomentumSquared(s) / (unit * unit), pionMass * pionMass / (unit * unit));
        var sum = zeta.Evaluate(q2, mu2);

        // Exactly on a free level the sum is infinite, but the phase is smooth.
        sum = double.IsInfinity(sum.Value) ? zeta.Evaluate(q2 * (1 + 1e-14), mu2) : sum;
        var factor = unit * unit * unit / Math.Sqrt(s);
        return new(factor * sum.Value, factor * (sum.Slope / (4 * unit * unit) - sum.Value / (2 * s)));
    }

    private double MomentumSquared => unit * unit * irrep.Frame.Squared;

    private double PionEnergy(Momentum p) => Math.Sqrt(pionMass * pionMass + unit * unit * p.Squared);
}
