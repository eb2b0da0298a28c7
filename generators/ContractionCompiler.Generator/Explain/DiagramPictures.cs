using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Explain;

/// <summary>A spec's quark-line diagrams as SVG: one of each shape for the report, or a sheet of them all.</summary>
internal static class DiagramPictures
{
    private const int MostShapes = 48;
    private const int MostSearched = 1000;
    private const int MostNames = 4;
    private const int PerRow = 3;
    private const int Margin = 8;
    private const string Bold = " font-weight='bold'";

    /// <summary>One small picture for each shape of diagram, captioned with where it occurs.</summary>
    public static IEnumerable<(string Caption, string Svg)> For(CompiledSpec spec)
    {
        var lines = new QuarkLines(new Outline(spec, spec.Matrices, 0).Propagators);
        var uses = spec.Matrices.SelectMany(matrix => Examples(spec.Contractor, matrix.Contracted));
        foreach (var shape in uses.GroupBy(use => use.Topology).Take(MostShapes))
        {
            var (_, traces, matrix, element) = shape.First();
            var others = shape.Select(use => use.Matrix).Distinct().Skip(1).ToList();
            var caption = $"{shape.Key.Name}: {element} of {matrix}"
                + (others.Count > 0 ? $"; also in {Some(others)}" : "")
                + (lines.Legend.Length > 0 ? $" ({lines.Legend})" : "");
            yield return (caption, lines.Draw(traces, _ => "").Document(caption));
        }
    }

    /// <summary>Every element's diagrams, each with its coefficient and its vertices labelled.</summary>
    public static string Sheet(Outline outline)
    {
        var lines = new QuarkLines(outline.Propagators);
        var key = "The sink is on the left, at time t. A vertex is Γ(p; time). Each loop is a trace, whose sign is in "
            + $"the coefficient.{(lines.Legend.Length > 0 ? $" Propagators: {lines.Legend}." : "")}";
        var sheet = Svg.Column(
        [
            Svg.Line(outline.Spec.ClassName, 22),
            Svg.Line(key),
            .. outline.StepsKey.Select(line => Svg.Line(line)),
            .. outline.Matrices.SelectMany(matrix => Section(outline, matrix, lines)),
        ]).Padded(2 * Margin);
        var paper = "<rect width='100%' height='100%' fill='white'/>";
        return (sheet with { Elements = paper + sheet.Elements }).Document(outline.Spec.ClassName) + "\n";
    }

    // A diagram of each topology, from the first element in which each pair of shapes meets.
    private static IEnumerable<Example> Examples(Contractor contractor, ContractedMatrix matrix)
    {
        HashSet<(Shape, Shape)> seen = [];
        return
            from element in matrix.Elements
            from sink in element.Sink.Operator.ByShape
            from source in element.Source.Operator.ByShape
            where seen.Add((sink.Key, source.Key))
            from alike in ShapeDiagram.All(contractor, sink.Key, source.Key)
                .Take(MostSearched)
                .GroupBy(diagram => diagram.Topology)
                .OrderBy(alike => alike.Key.Loops.Count)
            select new Example(
                alike.Key,
                alike.First().Fill(sink.First(), source.First()).Traces,
                matrix.Name,
                Outline.Label(element.Sink.Name, element.Source.Name));
    }

    private static IEnumerable<Svg> Section(Outline outline, CompiledMatrix matrix, QuarkLines lines) =>
    [
        Svg.Line($"{matrix.Name}: {Outline.Summary(matrix)}", 18),
        .. matrix.Basis.Operators.Select(op => Svg.Line($"{op.Name}: {Outline.Summary(op)}")),
        .. outline.Elements(matrix).SelectMany(element => element.Families
            .SelectMany(family => Rows(outline, family, lines))
            .Prepend(Svg.Line(Outline.Heading(element), style: Bold))),
    ];

    private static IEnumerable<Svg> Rows(Outline outline, Family family, QuarkLines lines) => family.Diagrams
        .Take(outline.Most)
        .Select(term => Captioned(family.Name, term.Coefficient, lines.Draw(term.Traces, Typography.Plain.Vertex)))
        .Select((picture, k) => (Row: k / PerRow, Picture: picture))
        .GroupBy(each => each.Row, each => each.Picture, (_, pictures) => Svg.Row(pictures))
        .Concat(outline.Remainder(family.Count).Select(more => Svg.Line($"… {more} ({family.Name})")));

    private static Svg Captioned(string name, Scalar coefficient, Svg picture)
    {
        var caption = $"{name}, coefficient {coefficient}";
        var width = Math.Max(picture.Width, Svg.WidthOf(caption));
        var text = Svg.Text(new(width / 2, Svg.FontSize), caption, "middle");
        return Svg.Column([picture, new(width, 1.5 * Svg.FontSize, text)]).Padded(Margin);
    }

    private static string Some(List<string> names) =>
        Prose.Series(names.Count > MostNames ? [.. names.Take(MostNames - 1), "others"] : names);

    private sealed record Example(Topology Topology, Traces Traces, string Matrix, string Element);
}
