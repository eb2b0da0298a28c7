using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Explain;

/// <summary>The diagrams of one element that go by one name.</summary>
/// <param name="Diagrams">The first of them, in order.</param>
internal sealed record Family(string Name, long Count, List<(Traces Traces, Scalar Coefficient)> Diagrams);

/// <summary>An element of a matrix, as it is explained.</summary>
/// <param name="Contractions">The number of Wick contractions, before any were merged.</param>
/// <param name="Families">Those with a diagram left, the connected ones first.</param>
/// <param name="Arising">The topologies of the contractions, those that cancel among them.</param>
internal sealed record ExplainedElement(
    string Sink, string Source, double Contractions, List<Family> Families, List<Topology> Arising);

/// <summary>Multiplies out as many of a spec's diagrams as are to be shown, and counts the rest.</summary>
internal sealed class ElementDiagrams(Contractor contractor)
{
    // So many of a family are put in order before the first few are taken.
    private const int Sorted = 200;

    private readonly Dictionary<(Shape, Shape), ILookup<string, ShapeDiagram>> families = [];
    private readonly Dictionary<(Shape, Shape), List<Topology>> topologies = [];
    private readonly Dictionary<FactoredOperator, List<(Shape Shape, int Terms)>> flavourings = [];

    public ExplainedElement Of(MatrixEntry sink, MatrixEntry source, int most)
    {
        var parts =
            from left in sink.Operator.ByShape
            from right in source.Operator.ByShape
            from family in Families(left.Key, right.Key)
            let count = (long)left.Count() * right.Count() * family.Count()
            let diagrams = from a in left from b in right from diagram in family select diagram.Fill(a, b)
            group (Count: count, Diagrams: diagrams) by family.Key;
        var found = parts.Select(part => new Family(
            part.Key,
            part.Sum(each => each.Count),
            InOrder(part.SelectMany(each => each.Diagrams).Take(Math.Max(most, Sorted)))));

        var pairs = Flavourings(sink.Operator).SelectMany(_ => Flavourings(source.Operator), (a, b) => (a, b)).ToList();
        return new(
            sink.Name,
            source.Name,
            pairs.Sum(pair => (double)pair.a.Terms * pair.b.Terms * Permutations(pair.a.Shape, pair.b.Shape)),
            [
                .. found
                    .Where(family => family.Diagrams.Count > 0)
                    .OrderBy(family => family.Name.EndsWith("disconnected", StringComparison.Ordinal))
                    .ThenBy(family => family.Diagrams[0].Traces),
            ],
            [.. pairs.SelectMany(pair => Topologies(pair.a.Shape, pair.b.Shape)).Distinct()]);
    }

    // Terms with different parameters can give the same traces.
    private static List<(Traces, Scalar)> InOrder(IEnumerable<(Traces Traces, Scalar Coefficient)> diagrams) =>
        [.. new Combination<Traces>(diagrams).Terms];

    // The product over flavours of (quarks)!.
    private static double Permutations(Shape sink, Shape source) => Counting.Orders(
        sink.Flavours.Terms[0].Element.Concat(source.Flavours.Terms[0].Element).Select(slot => slot.Quark));

    private ILookup<string, ShapeDiagram> Families(Shape sink, Shape source) => families.GetOrAdd(
        (sink, source), _ => ShapeDiagram.All(contractor, sink, source).ToLookup(diagram => diagram.Topology.Name));

    private List<Topology> Topologies(Shape sink, Shape source) => topologies.GetOrAdd(
        (sink, source),
        _ => [.. ShapeDiagram.All(contractor, sink, source).Select(diagram => diagram.Topology).Distinct()]);

    // Each product's flavours alone, with its vertices all alike. Nothing cancels in such a shape.
    private List<(Shape Shape, int Terms)> Flavourings(FactoredOperator op) => flavourings.GetOrAdd(op, _ =>
    [
        .. op.Exact.Terms.GroupBy(
            term => Sequence<Slot>.Sorted([.. term.Element.Select(b => new Slot(0, b.Antiquark, b.Quark))]),
            (slots, terms) => (contractor.ShapeOf(FlavourTensor.Of(slots)), terms.Count())),
    ]);
}
