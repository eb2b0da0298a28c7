namespace ContractionCompiler.Analysis;

/// <summary>
/// The quantisation condition for two pions in a P wave alone, in one irrep of a box. Everything is a function of
/// s = E*² = 4(m² + k²).
/// </summary>
public sealed class Box
{
    private static readonly ScatteringChannel Channel = new("ππ", "mPi", "mPi", ExchangeSymmetry.Odd);
    private static readonly Amplitude Shape = new(PartialWave.FromCotangent(1, [Channel], [[_ => 0]]));
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<Irrep, ConditionLayout> Layouts = new();

    [ThreadStatic]
    private static (PhaseShift? Phase, Amplitude Amplitude) latest;

    private readonly ConditionLayout layout;
    private readonly double size;
    private readonly TwoPions pions;
    private readonly NamedValues mass;

    /// <summary>Pions of mass <paramref name="pionMass"/> in a box of side <paramref name="size"/>.</summary>
    public Box(Irrep irrep, double size, double pionMass)
    {
        (layout, this.size, pions) = (Layouts.GetOrAdd(irrep, key => new(Shape, key)), size, new(pionMass));
        mass = new(["mPi"], [pionMass]);
        if (layout.Size != 1)
        {
            throw new ArgumentException($"{irrep} does not hold exactly one P wave.", nameof(irrep));
        }
    }

    /// <summary>The non-interacting levels, lowest first. Each is a pole of cot δ.</summary>
    internal IReadOnlyList<FreePair> FreePairs => field ??=
        [.. General.Free.UpTo(General.Free.Highest).Select(level => level.Pair).Where(pair => pair.Shifted > 0)];

    private QuantisationCondition General => field ??= new(layout, size, new(Shape, mass));

    private double MomentumSquared => Math.Pow(2 * Math.PI / size, 2) * layout.Irrep.Frame.Squared;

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
        var boost = layout.Irrep.IsLongitudinal ? 1 / gamma : gamma;
        return boost * 8 * k2 * slope * 3 * Math.PI * s / (2 * Math.Pow(k2, 2.5));
    }

    /// <summary>The s of level n, from 0, for a given phase shift; NaN if there is no such level.</summary>
    public double Level(PhaseShift phase, int n) => Level(phase, n, double.NaN);

    /// <summary>The s of two free pions.</summary>
    internal double FreeLevel(FreePair pair) => Math.Pow(FreeEnergy(pair), 2) - MomentumSquared;

    internal double FreeEnergy(FreePair pair) => PionEnergy(pair.First) + PionEnergy(pair.Second);

    /// <summary>The branch of level n, which lies between the free levels n - 1 and n.</summary>
    internal int Branch(int n) => General.Free.Pole(n) < double.PositiveInfinity ? n : FreePairs.Count - 1;

    internal double Level(PhaseShift phase, int branch, double guess)
    {
        var amplitude = new TMatrix(AmplitudeOf(phase), mass);
        return (phase.IsDefined ? new LevelSearch(General, amplitude).Find(branch, guess)?.S : null) ?? double.NaN;
    }

    /// <summary>(k³/√s) cot δ and its derivative by s, which go on smoothly below threshold.</summary>
    internal Sloped Condition(double s)
    {
        Span<Sloped> element = stackalloc Sloped[1];
        layout.Channels[0].Box.Evaluate(
            BoxKinematics.Of(new(pions.Mass, pions.Mass), layout.Irrep.Frame, size, s), element);
        return Math.Pow(2 * Math.PI / size, 3) * element[0] / Sloped.Sqrt(Sloped.Variable(s));
    }

    // A fit asks for many levels of one phase shift in a row.
    private static Amplitude AmplitudeOf(PhaseShift phase)
    {
        if (latest.Phase != phase)
        {
            latest = (phase, new(PartialWave.FromCotangent(1, [Channel], [[Cotangent(phase)]])));
        }

        return latest.Amplitude;
    }

    private static AmplitudeFormula Cotangent(PhaseShift phase) => at =>
    {
        var (value, slope) = Sloped.Sqrt(Sloped.Variable(at.S.Value.Real)) * phase.Condition(at.S.Value.Real);
        return new(value, slope);
    };

    private double PionEnergy(Momentum p) =>
        Math.Sqrt(pions.Mass * pions.Mass + Math.Pow(2 * Math.PI / size, 2) * p.Squared);
}
