using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>The terms of an operator that enter some diagram, and its orbit if a matrix is averaged over it.</summary>
internal sealed record PlannedOperator(ImmutableArray<PlannedTerm> Terms, Orbit? Orbit);

/// <summary>
/// All that can be settled before the sizes are known, for any hardware. Every emitter works from this.
/// </summary>
internal sealed class Plan
{
    public Plan(Contractor contractor, ImmutableArray<ContractedMatrix> matrices)
    {
        (Contractor, Matrices) = (contractor, matrices);
        ShapePairs = [.. matrices.SelectMany(Connected).Distinct()];

        var uses = matrices.SelectMany(Uses).GroupBy(use => use.Operator).ToList();
        var needs = uses.ConvertAll(Needs);
        var fields = new FieldPlanner(needs);
        Operators = uses.Zip(needs, (use, need) => (use.Key, need)).ToDictionary(
            each => each.Key,
            each => new PlannedOperator(
                [.. fields.Plan(each.need.Terms)], each.need.IsRotated ? Orbit.Of(each.Key.Exact) : null));

        var terms = Operators.Values.ToLookup(op => op.Orbit is not null, op => op.Terms);
        RotatedFields =
            [.. InOrder(FieldPlanner.WithRotations(terms[true].SelectMany(own => FieldPlanner.FieldsOf(own))))];
        var stored = InOrder(RotatedFields.Union(terms[false].SelectMany(own => FieldPlanner.FieldsOf(own))));
        Kernels = [.. stored.GroupBy(KernelPlan.KeyOf, (_, own) => KernelPlan.For([.. own]))];
    }

    public Contractor Contractor { get; }

    public ImmutableArray<ContractedMatrix> Matrices { get; }

    /// <summary>The shapes that meet at the two ends of some diagram.</summary>
    public ImmutableArray<(Shape Sink, Shape Source)> ShapePairs { get; }

    public IReadOnlyDictionary<FactoredOperator, PlannedOperator> Operators { get; }

    /// <summary>The fields of the operators that are rotated.</summary>
    public ImmutableArray<PlannedField> RotatedFields { get; }

    public ImmutableArray<KernelPlan> Kernels { get; }

    /// <summary>Kernels that differ only in their vectors share their code, which spares both compilers.</summary>
    public KernelPlan FirstWithCodeOf(KernelPlan kernel) => Kernels.First(kernel.HasCodeOf);

    private static IEnumerable<PlannedField> InOrder(IEnumerable<PlannedField> fields) =>
        fields.OrderBy(field => (field.Matrix.Terms.Length, field.Matrix.Terms[0].Element, field.Momentum));

    private static (IEnumerable<OperatorTerm> Terms, bool IsRotated) Needs(IGrouping<FactoredOperator, Use> uses)
    {
        var shapes = new HashSet<Shape>(uses.SelectMany(use => use.Shapes));
        return (uses.Key.Terms.Where(term => shapes.Contains(term.Shape)), uses.Any(use => use.IsRotated));
    }

    private IEnumerable<(Shape Sink, Shape Source)> Connected(ContractedMatrix matrix) =>
        matrix.ShapePairs.Where(pair => Contractor.Count(pair.Sink, pair.Source) > 0);

    // A term whose diagrams all cancel needs no field, and perhaps no propagator.
    private IEnumerable<Use> Uses(ContractedMatrix matrix)
    {
        var pairs = Connected(matrix).ToList();
        List<Shape> sinks = [.. pairs.Select(pair => pair.Sink)], sources = [.. pairs.Select(pair => pair.Source)];
        return
        [
            .. matrix.Sinks.Select(entry => new Use(entry.Operator, sinks, matrix.IsAveraged)),
            .. matrix.Sources.Select(entry => new Use(entry.Operator, sources, matrix.IsAveraged)),
        ];
    }

    private sealed record Use(FactoredOperator Operator, List<Shape> Shapes, bool IsRotated);
}
