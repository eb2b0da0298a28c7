using System.Numerics;
using ContractionCompiler.Runtime.Fields;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>A matrix in mode space for each time slice, made of the meson fields of one end of a diagram.</summary>
public abstract class Chain
{
    private protected Chain(string w, string v, Momentum momentum) => (W, V, Momentum) = (w, v, momentum);

    /// <summary>The propagator of the rows.</summary>
    internal string W { get; }

    /// <summary>The propagator of the columns.</summary>
    internal string V { get; }

    internal Momentum Momentum { get; }

    /// <summary>This chain, taken <paramref name="shift"/> slices later.</summary>
    public ChainTerm At(int shift) => new(Complex.One, new Shifted(this, shift), null);
}

/// <summary>
/// A meson field as the kernels build it: its spin matrix may be a sum, such as a polarised current's.
/// </summary>
public sealed class StoredField(
    string w, string v, Momentum momentum, params (Complex Weight, GammaProduct Gamma)[] spin)
    : Chain(w, v, momentum)
{
    /// <summary>The plain meson fields that this is the weighted sum of.</summary>
    internal IEnumerable<(Complex Weight, MesonField Field)> Parts =>
        spin.Select(part => (part.Weight, new MesonField(W, part.Gamma, V, Momentum)));
}

/// <summary>A sum of chains and of products of two chains.</summary>
public sealed class ChainSum(params ChainTerm[] terms)
    : Chain(terms[0].Left.Chain.W, (terms[0].Right ?? terms[0].Left).Chain.V, terms[0].Momentum)
{
    internal IReadOnlyList<ChainTerm> Terms => terms;
}
