using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators;

/// <summary>The lattice Dirac operator. All are antiperiodic in time.</summary>
public enum QuarkAction
{
    /// <summary>Wilson's operator.</summary>
    Wilson,

    /// <summary>Wilson's, with Sheikholeslami and Wohlert's term.</summary>
    Clover,

    /// <summary>Neuberger's operator, with a Wilson kernel.</summary>
    Overlap,
}

/// <summary>Everything but the gauge field that decides a set of all-to-all vectors.</summary>
/// <param name="Action">The Dirac operator.</param>
/// <param name="Mass">The bare mass in lattice units. For Wilson and clover quarks it is 1/(2κ) - 4.</param>
public sealed record PropagatorSettings(QuarkAction Action, double Mass)
{
    private const int MostModes = 1_000_000;

    /// <summary>The clover coefficient. Clover quarks need it, and the others have none.</summary>
    public double? Csw { get; init; }

    /// <summary>Overlap: the kernel is the Wilson operator at the mass -m0.</summary>
    public double M0 { get; init; } = 1.6;

    /// <summary>Overlap: whether V is multiplied by 1 - D(0)/2m0, which rotates every bilinear.</summary>
    public bool Rotated { get; init; } = true;

    /// <summary>Overlap: how many of the kernel's modes are treated exactly. By default 24 to 100.</summary>
    public int? KernelModes { get; init; }

    /// <summary>Overlap: the largest error of the sign function, relative to the vector that it acts on.</summary>
    public double SignAccuracy { get; init; } = 1e-11;

    /// <summary>How many of the lowest modes of γ5 D are treated exactly.</summary>
    public int LowModes { get; init; }

    /// <summary>The largest |γ5 D u - λ u|. The propagator is unbiased however loose this is.</summary>
    public double LowModeResidual { get; init; } = 1e-9;

    /// <summary>The number of noise vectors, each diluted. With none, there are only low modes.</summary>
    public int Hits { get; init; } = 1;

    /// <summary>How many consecutive time slices share a source.</summary>
    public int TimeBlock { get; init; } = 2;

    /// <summary>If it is n, every nth block shares a source too.</summary>
    public int? Interlace { get; init; }

    /// <summary>If it is n, sites share a source only when x, y and z each differ by a multiple of n.</summary>
    public int SpaceInterlace { get; init; } = 1;

    /// <summary>Names the noise, together with <see cref="Configuration"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The gauge field's number in its ensemble, so that one seed gives each field fresh noise.</summary>
    public int Configuration { get; init; }

    /// <summary>The largest |b - D x|/|b| of a solution.</summary>
    public double Residual { get; init; } = 1e-9;

    /// <summary>The iterations that a solve may take before it is given up.</summary>
    public int MaxIterations { get; init; } = 20_000;

    /// <summary>The propagator is a D(m)⁻¹ - b, since the rotation 1 - D(0)/2m0 is (2 m0 - D(m))/(2 m0 - m).</summary>
    internal (double A, double B) Rotation =>
        Action == QuarkAction.Overlap && Rotated && 1 / (2 * M0 - Mass) is var b ? (2 * M0 * b, b) : (1, 0);

    /// <summary>The number of (v, w) pairs.</summary>
    public int Modes(Lattice lattice) => LowModes + Hits * Spinor.Components * new NoisePattern(this, lattice).Classes;

    /// <summary>Throws an <see cref="InputException"/> for a setting that cannot be used.</summary>
    public void Validate(Lattice lattice)
    {
        Require.That(Geometry.IsPossible(lattice), $"The lattice {lattice} is empty or too large.");
        ValidateAction(lattice);
        Require.Between($"The number of low modes on {lattice}", LowModes, 0, MostLowModes(lattice));
        Require.Between("The number of hits", Hits, LowModes == 0 ? 1 : 0, MostModes);
        Require.Between($"The time block on {lattice}", TimeBlock, 1, Math.Max(2, lattice.T));
        Require.Between($"The interlace on {lattice}", Interlace ?? 1, 1, lattice.T);
        Require.Between($"The space interlace on {lattice}", SpaceInterlace, 1, Geometry.Extents(lattice)[..3].Max());
        Require.Between("The number of iterations", MaxIterations, 1, int.MaxValue);
        ValidateResidual("The residual", Residual);
        ValidateResidual("The residual of the low modes", LowModes > 0 ? LowModeResidual : Residual);

        var modes = LowModes + (double)Hits * Spinor.Components * new NoisePattern(this, lattice).Classes;
        Require.That(modes <= MostModes, $"These settings make {modes} vectors; the limit is {MostModes}.");
    }

    internal IEnumerable<(string, object)> ActionNotes()
    {
        yield return ("action", Action.ToString().ToLowerInvariant());
        yield return ("mass", Mass);
        if (Action == QuarkAction.Clover)
        {
            yield return ("csw", Csw ?? 0);
        }

        if (Action == QuarkAction.Overlap)
        {
            yield return ("m0", M0);
            yield return ("rotated", Rotated ? "yes" : "no");
            yield return ("sign_accuracy", SignAccuracy);
        }
    }

    internal int KernelModesOn(Lattice lattice) =>
        KernelModes ?? (int)Math.Min(Math.Clamp(lattice.Sites / 16, 24, 100), MostLowModes(lattice));

    // The eigensolver diagonalises a dense matrix of about their number.
    private static long MostLowModes(Lattice lattice) => Math.Min(lattice.Sites * Spinor.Components, 4000);

    private void ValidateResidual(string what, double residual)
    {
        Require.Between(what, residual, 1e-14, 0.1);
        Require.That(
            Action != QuarkAction.Overlap || residual > 9.99 * SignAccuracy,
            $"{what}, {residual:g}, must be at least ten times the accuracy of the sign function, {SignAccuracy:g}.");
    }

    private void ValidateAction(Lattice lattice)
    {
        Require.That(Action != QuarkAction.Clover || Csw is not null, $"Clover quarks need a value of csw.");
        Require.That(Action == QuarkAction.Clover || Csw is null or 0, $"Only clover quarks have a csw.");
        Require.Between("The clover coefficient csw", Csw ?? 0, -100, 100);
        if (Action != QuarkAction.Overlap)
        {
            Require.That(Mass is > -4 and <= 1000, $"The mass must be above -4 and at most 1000, not {Mass}.");
            return;
        }

        Require.That(M0 is > 0 and < 2, $"The overlap parameter m0 must be between 0 and 2, not {M0}.");
        Require.That(Mass > 0 && Mass < 2 * M0, $"An overlap mass must be between 0 and 2 m0 = {2 * M0}, not {Mass}.");
        Require.Between($"The number of kernel modes on {lattice}", KernelModesOn(lattice), 1, MostLowModes(lattice));
        Require.Between("The accuracy of the sign function", SignAccuracy, 1e-13, 1e-3);
    }
}
