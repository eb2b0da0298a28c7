using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Wick;

/// <summary>Two half diagrams, and the ways to join them. No two of these give the same diagram.</summary>
internal sealed record JoinedHalves(HalfDiagram Sink, HalfDiagram Source, ImmutableArray<Network> Networks);

/// <summary>
/// Wick's theorem for one spec. Each shape is contracted within itself once, and each pair of legs is joined once,
/// however many operators, momenta and rotations have them.
/// </summary>
internal sealed class Contractor
{
    private readonly CanonicalTensors canonical = new();
    private readonly Dictionary<Operator, FactoredOperator> operators = [];
    private readonly Dictionary<FlavourTensor, Shape> shapes = [];
    private readonly Dictionary<FlavourTensor, Legs> legs = [];
    private readonly Dictionary<(Legs Sink, Legs Source), ImmutableArray<Network>> joins = [];
    private readonly Dictionary<(Shape Sink, Shape Source), long> counts = [];
    private long networks;
    private double diagrams;

    /// <summary>⟨sink source†⟩ for every sink and source, or with no sources, ⟨sink⟩.</summary>
    public ContractedMatrix Contract(
        string name,
        IReadOnlyList<(string Name, Operator Operator)> sinks,
        IReadOnlyList<(string Name, Operator Operator)>? sources,
        bool isAveraged)
    {
        var daggered = sources?.Select(each => new MatrixEntry(each.Name, Factor(each.Operator.Adjoint())))
            ?? sinks.Select(each => new MatrixEntry(each.Name, Factor(Operator.Of(Product.Empty))));
        var rows = sinks.Select(each => new MatrixEntry(each.Name, Factor(each.Operator)));
        var matrix = new ContractedMatrix(name, [.. rows], [.. daggered], isAveraged) { IsVacuum = sources is null };
        diagrams += matrix.Elements.Sum(element => Count(element.Sink.Operator, element.Source.Operator));
        return diagrams <= Limits.Diagrams ? matrix : throw TooMany("diagrams", Limits.Diagrams);
    }

    public FactoredOperator Factor(Operator op) => operators.GetOrAdd(op, _ => new(op, [.. Terms(op)]));

    public Shape ShapeOf(FlavourTensor flavours) => shapes.GetOrAdd(flavours, NewShape);

    public ImmutableArray<Network> Join(Legs sink, Legs source) =>
        joins.GetOrAdd((sink, source), _ => NewJoin(sink, source));

    /// <summary>The diagrams of two shapes, less those that cancel.</summary>
    public IEnumerable<JoinedHalves> Join(Shape sink, Shape source) =>
        from left in sink.Halves
        from right in source.Halves
        where left.Chains.Length == right.Chains.Length
        let joined = new JoinedHalves(left, right, Join(left.Legs, right.Legs))
        where !joined.Networks.IsEmpty
        select joined;

    /// <summary>The number of diagrams of two shapes.</summary>
    public long Count(Shape sink, Shape source) =>
        counts.GetOrAdd((sink, source), _ => Join(sink, source).Sum(joined => (long)joined.Networks.Length));

    /// <summary>The number of diagrams of two operators, before any mean over rotations.</summary>
    public double Count(FactoredOperator sink, FactoredOperator source) => sink.ByShape.Sum(left =>
        source.ByShape.Sum(right => (double)left.Count() * right.Count() * Count(left.Key, right.Key)));

    private static SpecException TooMany(string what, int limit) => new(
        Rule.TooManyDiagrams,
        Invariant($"With this matrix the spec passes the limit of {limit:N0} {what}."),
        "Use fewer operators, or fewer distinct mesons in a product, or split the spec into several.");

    private static Bilinear Vertex(Bilinear bilinear) =>
        bilinear with { Antiquark = bilinear.Antiquark.Line(), Quark = bilinear.Quark.Line() };

    // The products that differ only in their flavours make one term.
    private IEnumerable<OperatorTerm> Terms(Operator op)
    {
        var alike =
            from term in op.Terms
            from part in term.Coefficient.ByParameters()
            group (term.Element, part.Constant)
                by (part.Powers, Vertices: Product.Sorted([.. term.Element.Select(Vertex)]));
        foreach (var products in alike)
        {
            var vertices = products.Key.Vertices.Distinct().ToList();
            Slot SlotOf(Bilinear b) => new(vertices.IndexOf(Vertex(b)), b.Antiquark, b.Quark);
            var (factor, flavours, labels) = canonical.Of(new(products.Select(product =>
                (Sequence<Slot>.Sorted([.. product.Element.Select(SlotOf)]), product.Constant))));
            yield return new(factor, products.Key.Powers, ShapeOf(flavours), [.. labels.Select(n => vertices[n])]);
        }
    }

    private Shape NewShape(FlavourTensor flavours) => SelfContractions.Count(flavours) <= Limits.SelfContractions
        ? new(flavours, [.. SelfContractions.Of(flavours).Select(Half)])
        : throw TooMany("ways to contract a product of bilinears within itself", Limits.SelfContractions);

    private HalfDiagram Half((EndLines Lines, FlavourTensor Legs) contraction)
    {
        var (factor, flavours, labels) = canonical.Of(contraction.Legs);
        var (own, chains) = (legs.GetOrAdd(flavours, _ => new(flavours)), contraction.Lines.DistinctChains());
        return new(factor, own, [.. own.Labels.Select(label => chains[labels[label]])], contraction.Lines.Loops);
    }

    private ImmutableArray<Network> NewJoin(Legs sink, Legs source)
    {
        var found = CrossContractions.Of(sink, source, Limits.Networks - networks)
            ?? throw TooMany("ways to join the quark lines of its sinks and sources", Limits.Networks);
        networks += found.Length;
        return found;
    }
}
