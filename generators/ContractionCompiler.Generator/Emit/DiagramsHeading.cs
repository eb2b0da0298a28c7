using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The comment that opens the generated diagrams: their formula, in exact coefficients.</summary>
internal static class DiagramsHeading
{
    private const int MostPairs = 40;
    private const int MostDiagrams = 12;

    private const string Introduction = """
        The diagrams. An operator is a sum of shapes, whose slots A, B, … hold meson fields. By Wick's theorem, with a
        prime on the slots of the source, and the sign of each loop in the coefficient:
        """;

    private const string Key = """
        The code has these in factors. Open lists the halves of a shape: its [chains] of fields, whose quark lines go on
        to the other end, and its closed loops. Join gives the loops that the chains 1, 2, … of a half at the sink make
        with the chains 1', 2', … of one at the source. The order of the work is planned once the sizes are known.
        """;

    public static string Write(Plan plan, DiagramNames names, FlavourNames flavours) => string.Join("\n",
    [
        Introduction,
        "",
        .. names.Shapes.Select(
            shape => $"  {shape.Value} = {ShapeText.Of(shape.Key.Flavours, flavours, ShapeText.Letter)}"),
        .. plan.ShapePairs.Take(MostPairs).SelectMany(pair => Formula(plan.Contractor, pair.Sink, pair.Source, names)),
        .. More("\n  ", plan.ShapePairs.Length - MostPairs, "pairs of shapes"),
        "",
        Key,
    ]);

    private static IEnumerable<string> Formula(Contractor contractor, Shape sink, Shape source, DiagramNames names) =>
    [
        "",
        $"  ⟨{names.Shapes[sink]}(t) {names.Shapes[source]}(0)⟩ =",
        .. ShapeDiagram.All(contractor, sink, source)
            .Take(MostDiagrams)
            .Select(ShapeText.Of)
            .Select(term => term[0] == '-' ? $"      - {term[1..]}" : $"      + {term}"),
        .. More("      ", contractor.Count(sink, source) - MostDiagrams, "diagrams"),
    ];

    private static IEnumerable<string> More(string indent, long count, string what) =>
        count > 0 ? [Invariant($"{indent}… and {count:N0} more {what}")] : [];
}
