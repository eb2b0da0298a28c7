using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>A constant, times run-time parameters, times a shape with a vertex for each of its labels.</summary>
/// <param name="Vertices">Bilinears whose flavours say only which propagators they join.</param>
internal sealed record OperatorTerm(
    Scalar Coefficient, Sequence<Power> Parameters, Shape Shape, ImmutableArray<Bilinear> Vertices);

/// <summary>An operator as a table of shapes and vertices. Equal operators are one object.</summary>
internal sealed class FactoredOperator(Operator exact, ImmutableArray<OperatorTerm> terms)
{
    public Operator Exact => exact;

    public ImmutableArray<OperatorTerm> Terms => terms;

    public ILookup<Shape, OperatorTerm> ByShape { get; } = terms.ToLookup(term => term.Shape);
}

internal sealed record MatrixEntry(string Name, FactoredOperator Operator);

/// <summary>A correlation matrix: ⟨sink(t) source(0)⟩, where the sources have been daggered already.</summary>
internal sealed record ContractedMatrix(
    string Name, ImmutableArray<MatrixEntry> Sinks, ImmutableArray<MatrixEntry> Sources, bool IsAveraged)
{
    /// <summary>Whether it holds ⟨sink⟩ on its diagonal in place of that. Every source is then the number 1.</summary>
    public bool IsVacuum { get; init; }

    /// <summary>The rows and columns of the elements that are computed.</summary>
    public IEnumerable<(MatrixEntry Sink, MatrixEntry Source)> Elements => IsVacuum
        ? Sinks.Zip(Sources, (sink, source) => (sink, source))
        : Sinks.SelectMany(_ => Sources, (sink, source) => (sink, source));

    /// <summary>The pairs of shapes that meet in some element.</summary>
    public IEnumerable<(Shape Sink, Shape Source)> ShapePairs =>
        ShapesOf(Sinks).SelectMany(_ => ShapesOf(Sources), (sink, source) => (sink, source));

    private static List<Shape> ShapesOf(IEnumerable<MatrixEntry> entries) =>
        [.. entries.SelectMany(entry => entry.Operator.ByShape, (_, terms) => terms.Key).Distinct()];
}
