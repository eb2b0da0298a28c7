using System.Numerics;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>
/// A box with a known phase shift and form factor, and the correlators that it has in the paper's frames.
/// </summary>
internal sealed record World(double Size, PhaseShift Phase, Func<double, double> FormFactor)
{
    public static readonly (string Name, Momentum Frame, string Irrep)[] Sets =
    [
        ("set1", new(0, 0, 0), "T1u"),
        ("set2", new(0, 0, 1), "A1"),
        ("set3", new(1, 1, 0), "A1"),
        ("set4", new(1, 1, 1), "A1"),
        ("set5", new(1, 1, 0), "B2"),
    ];

    private static readonly GounarisSakurai Rho = new(0.166, 0.4656, 5.78);

    /// <summary>Like the paper's lighter ensemble, with |F_π| = |F_GS| (1 + 0.9 s).</summary>
    public static World Resonant { get; } = new(24, Rho, s => Rho.FormFactor(s).Magnitude * (1 + 0.9 * s));

    /// <summary>Like a coarse quenched lattice, with a bound ρ.</summary>
    public static World Bound { get; } = new(8, new EffectiveRange(0.72, 1.02, 5), s => 0.8 / (s - 0.8));

    public int Operators { get; init; } = 2;

    public int States { get; init; } = 2;

    /// <summary>The pion's c².</summary>
    public double SpeedSquared { get; init; } = 1;

    public static Ensemble Resample(IEnumerable<Measurement> measurements, params (string, double)[] parameters) =>
        new(measurements, Synthesis.Set(parameters));

    public static Dispersion Pions(Ensemble data, int from) =>
        Sets[..4].Select((set, n) => data.Matrix($"pion{n}", frame: set.Frame)).ToList().FitDispersion(from);

    public static List<Correlator> Matrices(Ensemble data) =>
        [.. Sets.Select(set => data.Matrix(set.Name, frame: set.Frame, irrep: set.Irrep))];

    public double S(int set, int level) => BoxOf(set).Level(Phase, level);

    public Truth[] Truths() =>
    [
        .. Sets[..4].Select((set, n) => new Truth($"pion{n}", ["pi"], new State(PionEnergy(set.Frame), 1))),
        .. Sets.Select((set, index) => new Truth(
            set.Name,
            ["j", .. Enumerable.Range(1, Operators - 1).Select(a => $"pipi{a}")],
            [.. Enumerable.Range(0, States).Select(level => StateOf(index, level))])),
    ];

    private Box BoxOf(int set) => new(Irrep.Named(Sets[set].Frame, Sets[set].Irrep)!, Size, Phase.PionMass);

    private double Squared(Momentum p) => p.Squared * Math.Pow(2 * Math.PI / Size, 2);

    private double PionEnergy(Momentum p) => Math.Sqrt(Phase.PionMass * Phase.PionMass + SpeedSquared * Squared(p));

    // The current couples most to the level nearest the ρ. Each ππ operator couples most to one of the others.
    private State StateOf(int set, int level)
    {
        var (s, box) = (S(set, level), BoxOf(set));
        var isBound = s < 4 * Phase.PionMass * Phase.PionMass;
        var current = isBound ? 0.1 : FormFactor(s) / Math.Sqrt(box.LellouchLuscherFactor(s, Phase));
        var rho = Enumerable.Range(0, Operators).MinBy(n => Math.Abs(S(set, n) - Phase.RhoMass * Phase.RhoMass));
        var favourites = Enumerable.Range(0, Operators).Where(n => n != rho);
        var pions = favourites.Select(
            n => new Complex(0, n == level ? 1 : Math.Sign(level - n) * 0.2 / Math.Abs(level - n)));

        // A bent dispersion relation moves a level as it moves the free particles that it is made of.
        var pair = box.FreePairs[Math.Max(0, level - 1)];
        var bend = PionEnergy(pair.First) + PionEnergy(pair.Second) - box.FreeEnergy(pair);
        var energy = isBound
            ? Math.Sqrt(s + SpeedSquared * Squared(Sets[set].Frame))
            : Math.Sqrt(s + Squared(Sets[set].Frame)) + bend;
        return new State(energy, [current, .. pions]);
    }
}
