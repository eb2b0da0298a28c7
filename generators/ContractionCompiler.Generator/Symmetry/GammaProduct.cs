namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The 16 products of gamma matrices, with no factor of i. The runtime has the same list.</summary>
internal enum GammaProduct
{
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
}
