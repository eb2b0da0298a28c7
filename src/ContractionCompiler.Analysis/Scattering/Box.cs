using System.Collections.Concurrent;

namespace ContractionCompiler.Analysis;

/// <summary>
/// The quantisation condition for two pions in a P wave alone, in one irrep of a box. Everything is a function of
/// s = E*² = 4(m² + k²).
/// </summary>
public sealed class Box
{
    private static readonly Amplitude PWave = PhaseModel.EffectiveRange.Amplitude;
    private static readonly ConcurrentDictionary<Irrep, ConditionLayout> Layouts = new();

    private readonly ConditionLayout layout;
    private readonly double size;
    private readonly TwoPions pions;

    /// <summary>Pions of mass <paramref name="pionMass"/> in a box of side <paramref name="size"/>.</summary>
    public Box(Irrep irrep, double size, double pionMass)
    {
        (layout, this.size, pions) = (Layouts.GetOrAdd(irrep, key => new(PWave, key)), size, new(pionMass));
        if (layout.Size != 1)
        {
            throw new ArgumentException($"{irrep} does not hold exactly one P wave.", nameof(irrep));
        }
    }

    /// <summary>The non-interacting levels, lowest first. Each is a pole of cot δ.</summary>
    internal IReadOnlyList<FreePair> FreePairs => field ??=
        [.. General.Free.UpTo(General.Free.Highest).Select(level => level.Pair).Where(pair => pair.Shifted > 0)];

    private QuantisationCondition General => field ??=
        new(layout, size, new(PWave, new([ParameterName.PionMass], [pions.Mass])));

    private TwoMesons Mesons => new(pions.Mass, pions.Mass);

    /// <summary>cot δ₁ by Lüscher's condition, for a level at s above threshold.</summary>
    public double CotDelta(double s) => Condition(s).Value / pions.PhaseSpace(s);

    /// <summary>δ₁ in [0, π) by Lüscher's condition, for a level at s above threshold.</summary>
    public double Delta(double s) => pions.Delta(s, Condition(s).Value) % Math.PI;

    /// <summary>The Lellouch-Lüscher factor |F_π|²/|⟨0|j|n⟩|², with δ₁' from a model or else zero.</summary>
    public double LellouchLuscherFactor(double s, PhaseShift? phase)
    {
        var k2 = pions.MomentumSquared(s);
        var gamma = Math.Sqrt(1 + Squared(layout.Irrep.Frame) / s);

        // φ = -δ of the box, modulo π; and k d/dk = 8k² d/ds.
        var slope = (phase is null ? 0 : pions.DeltaSlope(s, phase.Condition(s))) - pions.DeltaSlope(s, Condition(s));
        var boost = layout.Irrep.IsLongitudinal ? 1 / gamma : gamma;
        return boost * 8 * k2 * slope * 3 * Math.PI * s / (2 * Math.Pow(k2, 2.5));
    }

    /// <summary>The s of level n, from 0, for a given phase shift; NaN if there is no such level.</summary>
    public double Level(PhaseShift phase, int n) =>
        new LevelSearch(General, phase.Scattering).Find(n, double.NaN)?.S ?? double.NaN;

    /// <summary>The s of two free pions.</summary>
    internal double FreeLevel(FreePair pair) => Math.Pow(FreeEnergy(pair), 2) - Squared(layout.Irrep.Frame);

    internal double FreeEnergy(FreePair pair) => Mesons.Energy(Squared(pair.First), Squared(pair.Second));

    /// <summary>(k³/√s) cot δ and its derivative by s, which go on smoothly below threshold.</summary>
    internal Dual Condition(double s) =>
        layout.Channels[0].Box.Cotangent(Mesons, size, s) / Dual.Sqrt(Dual.Variable(s));

    private double Squared(Momentum p) => Math.Pow(2 * Math.PI / size, 2) * p.Squared;
}
