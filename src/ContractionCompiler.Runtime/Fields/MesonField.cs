namespace ContractionCompiler.Runtime.Fields;

/// <summary>
/// The 16 products of gamma matrices, in the DeGrand-Rossi basis. Each is the plain product that its name spells,
/// with no factor of i.
/// </summary>
public enum GammaProduct
{
#pragma warning disable CS1591 // The names are the documentation.
    Identity,
    Gamma1,
    Gamma2,
    Gamma3,
    Gamma4,
    Gamma5,
    Gamma1Gamma5,
    Gamma2Gamma5,
    Gamma3Gamma5,
    Gamma4Gamma5,
    Gamma1Gamma2,
    Gamma1Gamma3,
    Gamma1Gamma4,
    Gamma2Gamma3,
    Gamma2Gamma4,
    Gamma3Gamma4,
#pragma warning restore CS1591
}

/// <summary>M_ij(t) = L^(-3/2) Σx e^(-ip·x) wi(x,t)† Γ vj(x,t).</summary>
/// <param name="W">The propagator that gives the rows.</param>
/// <param name="Gamma">The spin matrix Γ.</param>
/// <param name="V">The propagator that gives the columns.</param>
/// <param name="Momentum">The momentum p.</param>
public sealed record MesonField(string W, GammaProduct Gamma, string V, Momentum Momentum);
