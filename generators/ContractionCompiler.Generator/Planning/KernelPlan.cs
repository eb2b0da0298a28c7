using System.Collections.Immutable;
using System.Numerics;
using ContractionCompiler.Generator.Algebra;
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

/// <summary>How all the fields with rows from one quark field and columns from one are built.</summary>
internal sealed record KernelPlan(
    ImmutableArray<PlannedField> Fields, SpinBasis Basis, ImmutableArray<SpinSumPlan> Sums)
{
    // The eigenvectors of four slices go through as the four spins, which these gammas can tell apart.
    private static readonly GammaProduct[] Diagonal =
        [GammaProduct.Identity, GammaProduct.Gamma5, GammaProduct.Gamma1Gamma2, GammaProduct.Gamma3Gamma4];

    public string W => Fields[0].W.Propagator;

    public string V => Fields[0].V.Propagator;

    /// <summary>Whether it multiplies eigenvectors, for any propagators, in place of spinors.</summary>
    public bool IsElemental => Fields[0].IsElemental;

    /// <summary>What is done to the vectors of the rows before they are conjugated.</summary>
    public StepSum WSteps =>
        new(Applied(Fields[0].W).Terms.Select(term => (term.Element, term.Coefficient.Conjugate())));

    public StepSum VSteps => Applied(Fields[0].V);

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

    private HashSet<(GammaProduct, int, int, int)> Waves { get; } =
    [
        .. from each in Fields
           from part in each.Matrix.Terms
           select (part.Element, Math.Abs(each.Momentum.X), Math.Abs(each.Momentum.Y), Math.Abs(each.Momentum.Z)),
    ];

    /// <summary>Fields with one key are built together.</summary>
    public static (FieldSide W, FieldSide V) KeyOf(PlannedField field) => field.IsElemental
        ? (field.W with { Propagator = "" }, field.V with { Propagator = "" })
        : (field.W, field.V);

    public static KernelPlan For(ImmutableArray<PlannedField> fields)
    {
        var built = fields[0].IsElemental
            ? [.. fields.SelectMany(_ => Diagonal, (field, gamma) => field with { Matrix = SpinMatrix.Of(gamma) })]
            : fields;
        return SpinPlanner.Plan(built) with { Fields = fields };
    }

    /// <summary>Whether another needs the same gammas at the same waves, and so is planned alike.</summary>
    public bool HasCodeOf(KernelPlan other) => IsElemental == other.IsElemental && Waves.SetEquals(other.Waves);

    /// <summary>w† Γ v as a combination of the sums.</summary>
    public IEnumerable<Complex> Weights(GammaProduct gamma) =>
        Sums.Select(sum => sum.Weights.FirstOrDefault(weight => weight.Gamma == gamma).Weight);

    // Eigenvectors are distilled already.
    private StepSum Applied(FieldSide side) =>
        IsElemental ? side.Steps.Map(run => (1, new Steps([.. run.Skip(1)]))) : side.Steps;
}
