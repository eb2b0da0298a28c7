using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Sums up an element's Wick diagrams in a few lines, leaving out momenta, shifts and directions.</summary>
internal static class DiagramShapes
{
    private const int MostShapes = 12;

    public static string Describe(Element element)
    {
        var shapes = element.Diagrams.GroupBy(Shape).ToList();
        var lines = shapes.Take(MostShapes).Select(shape => $"\n    {shape.Count()} × {shape.Key}");
        var more = shapes.Count > MostShapes ? $"\n    and {shapes.Count - MostShapes} more shapes" : "";
        return $", from these Wick diagrams:{string.Concat(lines)}{more}";
    }

    private static string Shape(Diagram diagram) => diagram.Loops.IsEmpty
        ? "1"
        : string.Join(" ", diagram.Loops.Select(Shape).OrderBy(shape => shape, StringComparer.Ordinal));

    // Of a loop's rotations, the one that puts the sink first.
    private static string Shape(Loop loop)
    {
        var ends = string.Concat(loop.Vertices.Select(vertex => (int)vertex.End));
        var start = Enumerable.Range(0, ends.Length)
            .OrderBy(n => ends.Substring(n) + ends.Substring(0, n), StringComparer.Ordinal)
            .First();
        var vertices = loop.Vertices.Skip(start).Concat(loop.Vertices.Take(start));
        var factors = vertices.Select(vertex => Spin(vertex.Field.Gamma) + (vertex.End == End.Sink ? "(t)" : "(0)"));
        return $"tr[{string.Join(" ", factors)}]";
    }

    private static string Spin(GammaProduct gamma) =>
        gamma is GammaProduct.Gamma1Gamma2 or GammaProduct.Gamma1Gamma3 or GammaProduct.Gamma2Gamma3
            ? "γjγk"
            : Formula.Of(gamma).Replace("γ1", "γk").Replace("γ2", "γk").Replace("γ3", "γk");
}
