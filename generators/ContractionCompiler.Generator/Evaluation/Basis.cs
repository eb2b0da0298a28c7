using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <param name="Span">Where its name was written.</param>
internal sealed record NamedOperator(string Name, Operator Operator, QuantumNumbers Numbers, Span Span);

/// <summary>The operators of a correlation matrix. They share a total momentum and a flavour content.</summary>
internal sealed record Basis(Momentum Momentum, ImmutableArray<NamedOperator> Operators)
{
    /// <summary>The irrep in which every operator lies, if there is one.</summary>
    public Irrep? Irrep => Shared(numbers => numbers.Rotations.Irreps) is [var irrep] ? irrep : null;

    /// <summary>The b such that the operators transform as b·γ does, if they do.</summary>
    public Polarisation? Polarisation => Irrep is null ? null : NonZero.First().Numbers.Rotations.Polarisation;

    /// <summary>2 I, if every operator has the same.</summary>
    public int? TwiceIsospin => Shared(numbers => numbers.TwiceIsospins) is [var twice] ? twice : null;

    public IEnumerable<NamedOperator> NonZero => Operators.Where(each => !each.Operator.IsZero);

    public bool Equals(Basis? other) =>
        ReferenceEquals(this, other) || (other is not null && Contents.SequenceEqual(other.Contents));

    public override int GetHashCode() => Contents.Aggregate(0, (hash, each) => 31 * hash + each.GetHashCode());

    private IEnumerable<(string, Operator)> Contents => Operators.Select(each => (each.Name, each.Operator));

    private List<T> Shared<T>(Func<QuantumNumbers, IEnumerable<T>> parts) =>
        [.. NonZero.SelectMany(each => parts(each.Numbers)).Distinct()];
}
