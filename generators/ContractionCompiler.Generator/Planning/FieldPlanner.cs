using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>A meson field, taken some slices later.</summary>
internal sealed record PlannedVertex(PlannedField Field, int Shift);

/// <summary>An <see cref="OperatorTerm"/> in the fields that are stored.</summary>
internal sealed record PlannedTerm(
    Scalar Coefficient, Sequence<Power> Parameters, Shape Shape, ImmutableArray<PlannedVertex> Vertices);

/// <summary>
/// Chooses the fields to store. Where the operators use only a few combinations of gammas at a momentum, such as a
/// current along (1,1,1), those are stored in place of their parts. So is a sum of steps, such as a derivative.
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
            .. from place in wanted.Where(field => !field.IsElemental)
            .GroupBy(field => (field.W, field.V, field.Momentum))
               where place.Count() > place.SelectMany(field => field.Spin, (_, part) => part.Gamma).Distinct().Count()
               select place.First().Shell,
        ];
    }

    public static IEnumerable<PlannedField> FieldsOf(IEnumerable<PlannedTerm> terms) =>
        terms.SelectMany(term => term.Vertices, (_, vertex) => vertex.Field);

    public static List<PlannedField> WithRotations(IEnumerable<PlannedField> fields)
    {
        var all = fields.Distinct().ToList();
        var seen = new HashSet<PlannedField>(all);
        for (var n = 0; n < all.Count; n++)
        {
            all.AddRange([.. Orbit.Generators.Select(rotation => all[n].Rotate(rotation).Field).Where(seen.Add)]);
        }

        return all;
    }

    public IEnumerable<PlannedTerm> Plan(IEnumerable<OperatorTerm> terms) => Combine(terms).SelectMany(term =>
        term.Vertices is [{ Field.IsElemental: false } vertex] && storedAsParts.Contains(vertex.Field.Shell)
            ? vertex.Field.Parts().Select(part => term with
            {
                Coefficient = term.Coefficient * part.Factor,
                Vertices = [vertex with { Field = part.Field }],
            })
            : [term]);

    // Single bilinears that differ only in the steps of one quark, or only in gamma, become one.
    private static IEnumerable<PlannedTerm> Combine(IEnumerable<OperatorTerm> terms)
    {
        var isSingle = terms.Select(Plain).ToLookup(term => term.Vertices.Length == 1);
        var onV = AddUp(
            isSingle[true], field => field.V.Steps, (field, sum) => field with { V = field.V with { Steps = sum } });
        var onW = AddUp(onV, field => field.W.Steps, (field, sum) => field with { W = field.W with { Steps = sum } });
        return AddUp(onW, field => field.Matrix, (field, sum) => field with { Matrix = sum }).Concat(isSingle[false]);
    }

    private static PlannedTerm Plain(OperatorTerm term) => new(
        term.Coefficient,
        term.Parameters,
        term.Shape,
        [.. term.Vertices.Select(vertex => new PlannedVertex(PlannedField.Of(vertex), vertex.Shift))]);

    private static IEnumerable<PlannedTerm> AddUp<T>(
        IEnumerable<PlannedTerm> terms,
        Func<PlannedField, Combination<T>> part,
        Func<PlannedField, Combination<T>, PlannedField> with)
        where T : notnull =>
        from term in terms
        let own = term.Vertices[0].Field
        let rest = with(own, Combination<T>.Zero)
        group term.Coefficient * part(own)
            by (term.Shape, term.Parameters, term.Vertices[0].Shift, own.IsElemental, rest)
        into alike
        let sum = with(alike.Key.rest, Combination<T>.Sum(alike)).Normalise()
        select new PlannedTerm(sum.Factor, alike.Key.Parameters, alike.Key.Shape, [new(sum.Field, alike.Key.Shift)]);
}
