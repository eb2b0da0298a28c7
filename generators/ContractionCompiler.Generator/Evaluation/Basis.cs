using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <param name="Span">Where its name was written.</param>
internal sealed record NamedOperator(string Name, Operator Operator, QuantumNumbers Numbers, Span Span)
{
    /// <summary>The run-time parameters in its coefficients.</summary>
    public IEnumerable<string> Parameters => Operator.Terms.SelectMany(term => term.Coefficient.Parameters).Distinct();

    /// <summary>A parameter to which it is proportional, as a current is to zV.</summary>
    public string? Factor => Parameters.FirstOrDefault(name => Operator.Terms
        .SelectMany(term => term.Coefficient.Terms)
        .All(term => term.Monomial.Powers.Contains(new(name, 1))));
}

/// <summary>The operators of a correlation matrix. They share a total momentum and a flavour content.</summary>
internal sealed record Basis(
    Momentum Momentum, ImmutableArray<NamedOperator> Sinks, ImmutableArray<NamedOperator> Sources)
{
    /// <summary>The sinks, and then the sources that are not sinks.</summary>
    public ImmutableArray<NamedOperator> Operators { get; } =
        [.. Sinks, .. Sources.Where(source => !Sinks.Any(sink => sink.Name == source.Name))];

    /// <summary>The operators that are at both ends, among which a variational problem can be solved.</summary>
    public ImmutableArray<NamedOperator> AtBothEnds { get; } =
        [.. Sinks.Where(sink => Sources.Any(source => source.Name == sink.Name))];

    /// <summary>A fact about the lattice, for the analysis. It does not make two matrices different.</summary>
    public bool IsPeriodic { get; init; } = true;

    /// <summary>Tells apart equal bases that were built separately. A copy keeps it.</summary>
    public object Origin { get; } = new();

    public bool IsSquare => Sinks.Select(each => each.Name).SequenceEqual(Sources.Select(each => each.Name));

    /// <summary>The irrep in which every operator lies, if there is one.</summary>
    public Irrep? Irrep => Shared(numbers => numbers.Rotations.Irreps) is [var irrep] ? irrep : null;

    /// <summary>The b such that the operators transform as b·γ does, if they do.</summary>
    public Polarisation? Polarisation => Irrep is null ? null : NonZero.First().Numbers.Rotations.Polarisation;

    /// <summary>2 I, if every operator has the same.</summary>
    public int? TwiceIsospin => Shared(numbers => numbers.TwiceIsospins) is [var twice] ? twice : null;

    public IEnumerable<NamedOperator> NonZero => Operators.Where(each => !each.Operator.IsZero);

    public bool Equals(Basis? other) => ReferenceEquals(this, other)
        || (other is not null && Sinks.Length == other.Sinks.Length && Contents.SequenceEqual(other.Contents));

    public override int GetHashCode() => Contents.Aggregate(0, (hash, each) => 31 * hash + each.GetHashCode());

    private IEnumerable<(string, Operator)> Contents =>
        Sinks.Concat(Sources).Select(each => (each.Name, each.Operator));

    private List<T> Shared<T>(Func<QuantumNumbers, IEnumerable<T>> parts) =>
        [.. NonZero.SelectMany(each => parts(each.Numbers)).Distinct()];
}
