using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>A kind of quark. Several may share a propagator.</summary>
/// <param name="TwiceIsospin">2 I₃: 1 and -1 for the members of a doublet, 0 for a singlet.</param>
/// <param name="Tag">Tells apart singlets that share a propagator.</param>
internal sealed record Flavour(string Propagator, int TwiceIsospin = 0, string Tag = "") : IComparable<Flavour>
{
    private readonly int hash = (Propagator, TwiceIsospin, Tag).GetHashCode();
    private Flavour? line;

    /// <summary>What is left of it in a diagram, where only its propagator matters.</summary>
    public Flavour Line() => line ??= new(Propagator);

    /// <summary>The other member of its doublet, or itself.</summary>
    public Flavour Partner() => TwiceIsospin == 0 ? this : new(Propagator, -TwiceIsospin, Tag);

    public int CompareTo(Flavour? other) =>
        ReferenceEquals(this, other) ? 0
        : string.CompareOrdinal(Propagator, other!.Propagator) is not 0 and var order ? order
        : TwiceIsospin != other.TwiceIsospin ? other.TwiceIsospin - TwiceIsospin
        : string.CompareOrdinal(Tag, other.Tag);

    public bool Equals(Flavour? other) => other is not null && hash == other.hash && CompareTo(other) == 0;

    public override int GetHashCode() => hash;
}

/// <summary>L^(-3/2) Σx e^(-ip·x) ā(x) Γ b(x), taken <paramref name="Shift"/> slices later.</summary>
internal readonly record struct Bilinear(
    Flavour Antiquark, GammaProduct Gamma, Flavour Quark, Momentum Momentum, int Shift)
    : IComparable<Bilinear>
{
    /// <summary>What is done to a before it is barred.</summary>
    public Steps AntiquarkSteps { get => field ?? Steps.Empty; init => field = value.Count == 0 ? null : value; }

    /// <summary>What is done to b.</summary>
    public Steps QuarkSteps { get => field ?? Steps.Empty; init => field = value.Count == 0 ? null : value; }

    public bool HasSteps => AntiquarkSteps.Count + QuarkSteps.Count > 0;

    /// <summary>b̄ Γ a, where each quark keeps its steps.</summary>
    public Bilinear Exchanged() =>
        this with { Antiquark = Quark, Quark = Antiquark, AntiquarkSteps = QuarkSteps, QuarkSteps = AntiquarkSteps };

    /// <summary>(ā Γ b)† = b̄ (γ4 Γ† γ4) a, with the momentum and the shift reversed.</summary>
    public (int Sign, Bilinear Image) Adjoint() =>
        (Gamma.AdjointSign(), Exchanged() with { Momentum = -Momentum, Shift = -Shift });

    public (int Sign, Bilinear Image) Rotate(Rotation rotation)
    {
        var (sign, gamma) = rotation.Apply(Gamma);
        return (sign, this with
        {
            Gamma = gamma,
            Momentum = rotation.Apply(Momentum),
            AntiquarkSteps = AntiquarkSteps.Rotate(rotation),
            QuarkSteps = QuarkSteps.Rotate(rotation),
        });
    }

    public int CompareTo(Bilinear other) =>
        Shift != other.Shift ? other.Shift - Shift
        : Antiquark.CompareTo(other.Antiquark) is not 0 and var byAntiquark ? byAntiquark
        : Quark.CompareTo(other.Quark) is not 0 and var byQuark ? byQuark
        : Gamma != other.Gamma ? Gamma - other.Gamma
        : other.Momentum.CompareTo(Momentum) is not 0 and var byMomentum ? byMomentum
        : AntiquarkSteps.CompareTo(other.AntiquarkSteps) is not 0 and var bySteps ? bySteps
        : QuarkSteps.CompareTo(other.QuarkSteps);
}
