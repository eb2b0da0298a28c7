using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>A meson field, taken some slices later.</summary>
internal sealed record PlannedVertex(FieldChain Field, int Shift);

/// <summary>An <see cref="OperatorTerm"/> in the fields that are stored.</summary>
internal sealed record PlannedTerm(
    Scalar Coefficient, Sequence<Power> Parameters, Shape Shape, ImmutableArray<PlannedVertex> Vertices);

/// <summary>
/// Chooses the fields to store. Where the operators use only a few combinations of gammas at a momentum, such as a
/// current along (1,1,1), those are stored in place of their parts.
/// </summary>
internal sealed class FieldPlanner
{
    private readonly HashSet<(string, string, Sequence<int>)> storedAsParts;

    /// <param name="uses">The terms of each operator, and whether its rotations are needed too.</param>
    public FieldPlanner(IEnumerable<(IEnumerable<OperatorTerm> Terms, bool IsRotated)> uses)
    {
        var written = uses.ToLookup(use => use.IsRotated, use => FieldsOf(Combine(use.Terms)));
        var wanted = WithRotations(written[true].SelectMany(each => each))
            .Union(written[false].SelectMany(each => each));

        // A whole shell is treated alike, so that rotations take stored fields to stored fields.
        storedAsParts =
        [
            .. from place in wanted.GroupBy(field => (field.W, field.V, field.Momentum))
               where place.Count() > place.SelectMany(field => field.Spin, (_, part) => part.Gamma).Distinct().Count()
               select place.First().Shell,
        ];
    }

    public static IEnumerable<FieldChain> FieldsOf(IEnumerable<PlannedTerm> terms) =>
        terms.SelectMany(term => term.Vertices, (_, vertex) => vertex.Field);

    public static List<FieldChain> WithRotations(IEnumerable<FieldChain> fields)
    {
        var all = fields.Distinct().ToList();
        var seen = new HashSet<FieldChain>(all);
        for (var n = 0; n < all.Count; n++)
        {
            all.AddRange([.. Orbit.Generators.Select(rotation => all[n].Rotate(rotation).Field).Where(seen.Add)]);
        }

        return all;
    }

    public IEnumerable<PlannedTerm> Plan(IEnumerable<OperatorTerm> terms) => Combine(terms).SelectMany(term =>
        term.Vertices is [var vertex] && storedAsParts.Contains(vertex.Field.Shell)
            ? vertex.Field.Parts().Select(part => term with
            {
                Coefficient = term.Coefficient * part.Factor,
                Vertices = [vertex with { Field = part.Field }],
            })
            : [term]);

    // Single bilinears that differ only in gamma become one.
    private static IEnumerable<PlannedTerm> Combine(IEnumerable<OperatorTerm> terms)
    {
        var isSingle = terms.ToLookup(term => term.Vertices.Length == 1);
        var combined =
            from term in isSingle[true]
            group term by (term.Shape, term.Parameters, Place: term.Vertices[0] with { Gamma = default }) into alike
            let spin = new SpinMatrix(alike.Select(term => (term.Vertices[0].Gamma, term.Coefficient)))
            let normal = (FieldChain.Of(alike.Key.Place) with { Matrix = spin }).Normalise()
            select new PlannedTerm(
                normal.Factor, alike.Key.Parameters, alike.Key.Shape, [new(normal.Field, alike.Key.Place.Shift)]);
        return combined.Concat(isSingle[false].Select(term => new PlannedTerm(
            term.Coefficient,
            term.Parameters,
            term.Shape,
            [.. term.Vertices.Select(vertex => new PlannedVertex(FieldChain.Of(vertex), vertex.Shift))])));
    }
}
