using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Amplitudes;

/// <summary>A spinless meson, with the quantum numbers of an operator that creates it.</summary>
/// <param name="Mass">The name of its mass.</param>
/// <param name="Flavour">Its net quarks, with the two members of a doublet counted as one kind.</param>
internal sealed record Meson(string Mass, Combination<Flavour> Flavour, int TwiceIsospin, int Parity, int? GParity)
{
    /// <summary>The meson of an operator at rest.</summary>
    public static Meson Of(string mass, Operator op)
    {
        var numbers = op.IsZero || op.Momenta() is not [{ X: 0, Y: 0, Z: 0 }] || op.Charges().Count != 1
            ? throw Channel.Impossible("This operator has no one flavour and momentum.", "Give a meson such as pion.")
            : new QuantumNumbers(op, default);
        if (numbers.Rotations.Irreps is not [{ Name: "A1g" or "A1u" } irrep])
        {
            throw Channel.Impossible(
                $"At rest this meson lies in {Prose.Series(numbers.Rotations.Irreps.Select(each => each.Name))}.",
                "An amplitude is for spinless mesons, which lie in A1u or A1g.");
        }

        return numbers.TwiceIsospins is [var isospin]
            ? new(mass, FlavourOf(op), isospin, irrep.Name == "A1g" ? 1 : -1, numbers.GParity)
            : throw Channel.Impossible("This meson mixes isospins.", "Check its relative signs.");
    }

    public static Combination<Flavour> FlavourOf(Operator op) =>
        op.Charges()[0].Map(flavour => (1, flavour.TwiceIsospin < 0 ? flavour.Partner() : flavour));
}

/// <summary>Two mesons in one isospin.</summary>
internal sealed record Channel(string Name, int TwiceIsospin, Meson First, Meson Second)
{
    public Combination<Flavour> Flavour => First.Flavour + Second.Flavour;

    public int Parity => First.Parity * Second.Parity;

    public IEnumerable<Meson> Mesons => [First, Second];

    /// <summary>Whether the two are one multiplet, whose mass may have two names.</summary>
    public bool IsIdentical => First with { Mass = "" } == Second with { Mass = "" } && !AreDistinct;

    /// <summary>Whether they are each other's antiparticles, as K and K̄ are.</summary>
    public bool IsConjugate => !First.Flavour.IsZero && Flavour.IsZero && First.Mass == Second.Mass;

    /// <summary>Whether their operators differ, as those of the η and the η' do.</summary>
    public bool AreDistinct { get; init; }

    public static SpecException Impossible(string message, string hint) => new(Rule.Channel, message, hint);

    /// <summary>By Bose symmetry: the exchange of two identical mesons gives (-1)^l (-1)^(2 I1 - I).</summary>
    public bool Allows(int l) => !IsIdentical || (l + First.TwiceIsospin - TwiceIsospin / 2) % 2 == 0;

    public int? GParity(int l) => IsConjugate ? 1 - 2 * ((l + TwiceIsospin / 2) % 2) : First.GParity * Second.GParity;
}
