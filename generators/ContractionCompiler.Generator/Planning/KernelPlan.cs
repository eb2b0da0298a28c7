using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Planning;

/// <summary>Phase × Σ_colour w[W]* v[V], where the phase is ±1 or ±i.</summary>
internal sealed record SpinTerm(Complex Phase, int W, int V);

/// <summary>What is formed at each site and then Fourier transformed.</summary>
/// <param name="Weights">The share of this sum in w† Γ v, for each Γ that has one.</param>
internal sealed record SpinSumPlan(
    ImmutableArray<SpinTerm> Terms,
    ImmutableArray<(GammaProduct Gamma, Complex Weight)> Weights,
    FourierPlan Fourier)
{
    /// <summary>
    /// For each row, column and site. A transform also pays for moving its site values through memory.
    /// </summary>
    public int Cost => 24 * Terms.Length + (Fourier.IsPlainAlongX ? 0 : 4 + Fourier.FlopsAlongX);
}

/// <summary>How all the fields with rows from one propagator and columns from one are built.</summary>
internal sealed record KernelPlan(ImmutableArray<FieldChain> Fields, SpinBasis Basis, ImmutableArray<SpinSumPlan> Sums)
{
    public string W => Fields[0].W;

    public string V => Fields[0].V;

    /// <summary>The non-zero sizes of the momenta's components, ascending.</summary>
    public ImmutableArray<int> WaveNumbers { get; } = [.. Fields
        .SelectMany(one => new[] { one.Momentum.X, one.Momentum.Y, one.Momentum.Z })
        .Select(Math.Abs)
        .Where(k => k != 0)
        .Distinct()
        .OrderBy(k => k)];

    /// <summary>The distinct Fourier transforms of the sums.</summary>
    public ImmutableArray<FourierPlan> Transforms => [.. Sums.Select(sum => sum.Fourier).Distinct()];

    public IEnumerable<GammaProduct> Gammas =>
        Sums.SelectMany(sum => sum.Weights, (_, weight) => weight.Gamma).Distinct().OrderBy(gamma => gamma);

    /// <summary>w† Γ v as a combination of the sums.</summary>
    public IEnumerable<Complex> Weights(GammaProduct gamma) =>
        Sums.Select(sum => sum.Weights.FirstOrDefault(weight => weight.Gamma == gamma).Weight);
}
