using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Amplitudes;

/// <summary>What an amplitude is a list of.</summary>
internal abstract record AmplitudePart(int L, ImmutableArray<Channel> Channels)
{
    public const int HighestL = 4;

    public char Letter => "SPDFG"[L];

    public abstract IEnumerable<Symbolic> Formulas { get; }

    /// <summary>Refuses what Bose symmetry forbids, and channels that a conserved quantity keeps apart.</summary>
    public void Check()
    {
        if (Channels.FirstOrDefault(channel => !channel.Allows(L)) is { } identical)
        {
            throw Channel.Impossible(
                $"Bose symmetry leaves '{identical.Name}' no {Letter} wave.",
                $"In isospin {Isospin.Format(identical.TwiceIsospin)}, l is {(L % 2 == 0 ? "odd" : "even")}.");
        }

        foreach (var other in Channels.Skip(1))
        {
            var first = Channels[0];
            var difference = first.Parity != other.Parity ? "parity"
                : first.GParity(L) * other.GParity(L) == -1 ? "G-parity"
                : null;
            if (difference is not null)
            {
                throw Channel.Impossible(
                    $"'{first.Name}' and '{other.Name}' differ in {difference}, so their {Letter} waves cannot couple.",
                    "Give each a wave of its own.");
            }
        }
    }
}

/// <summary>A partial wave.</summary>
/// <param name="Matrix">A = k^(2l+1) cot δ; or, if there is a list of poles, what A⁻¹ has beside them.</param>
internal sealed record Wave(
    int L,
    ImmutableArray<Channel> Channels,
    ImmutableArray<ImmutableArray<Symbolic>> Matrix,
    ImmutableArray<Pole>? Poles = null) : AmplitudePart(L, Channels)
{
    public override IEnumerable<Symbolic> Formulas =>
        (Poles ?? []).SelectMany(pole => pole.Couplings.Prepend(pole.Mass)).Concat(Matrix.SelectMany(row => row));
}

/// <summary>A term g_a g_b/(m² - s) of A⁻¹.</summary>
internal sealed record Pole(Symbolic Mass, ImmutableArray<Symbolic> Couplings);

/// <summary>The real function f of one channel and wave, which scattering turns into a form factor.</summary>
internal sealed record Source(int L, Channel Channel, Symbolic Formula) : AmplitudePart(L, [Channel])
{
    public override IEnumerable<Symbolic> Formulas => [Formula];
}
