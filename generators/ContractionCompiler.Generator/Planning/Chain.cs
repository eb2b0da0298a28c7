using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>
/// A matrix for each time slice, made of fields at one end of a diagram. Equal chains are one object.
/// </summary>
internal abstract class Chain;

/// <summary>
/// A meson field that the kernels build. Its spin matrix may be a sum, such as a polarised current's.
/// </summary>
internal sealed class FieldChain(
    string w, string v, Momentum momentum, ImmutableArray<(Complex Weight, GammaProduct Gamma)> spin) : Chain
{
    public string W => w;

    public string V => v;

    public Momentum Momentum => momentum;

    public ImmutableArray<(Complex Weight, GammaProduct Gamma)> Spin => spin;
}

internal sealed class SumChain(ImmutableArray<ChainTerm> terms) : Chain
{
    public ImmutableArray<ChainTerm> Terms => terms;
}

internal readonly record struct Shifted<T>(T Item, int Shift);

/// <summary>A number times one chain, or times the matrix product of two.</summary>
internal sealed record ChainTerm(Complex Coefficient, Shifted<Chain> Left, Shifted<Chain>? Right);
