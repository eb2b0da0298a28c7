namespace ContractionCompiler.Analysis;

/// <summary>What the exchange of two mesons' momenta does to their state.</summary>
public enum ExchangeSymmetry
{
    /// <summary>The mesons can be told apart, so all waves occur.</summary>
    None,

    /// <summary>Only even l occur, as for ππ in isospin 0 or 2.</summary>
    Even,

    /// <summary>Only odd l occur, as for ππ in isospin 1.</summary>
    Odd,
}

/// <summary>Two spinless mesons.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="FirstMass">The name of the first meson's mass.</param>
/// <param name="SecondMass">The name of the second's.</param>
/// <param name="Exchange">Their symmetry, if they are identical or each other's antiparticles.</param>
/// <param name="Parity">The product of their intrinsic parities: 1 for two pseudoscalars.</param>
public sealed record ScatteringChannel(
    string Name,
    string FirstMass,
    string SecondMass,
    ExchangeSymmetry Exchange = ExchangeSymmetry.None,
    int Parity = 1)
{
    internal bool IsAlike => Exchange != ExchangeSymmetry.None;

    internal bool Allows(int l) => !IsAlike || (Exchange == ExchangeSymmetry.Even) == int.IsEvenInteger(l);
}
