using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Explain;

/// <summary>An explanation for a terminal.</summary>
internal static class TextExplanation
{
    private const string Key = """
        [ā Γ b](p; n) is a bilinear of momentum p, n time slices later. In a trace, Γ(p; time) is a vertex, with a
        propagator to the next. The source is at time 0 and the sink at time t. Diagrams are listed before any
        average over rotations.
        """;

    public static string Write(Outline outline) => string.Concat(Lines(outline).Select(line => $"{line.TrimEnd()}\n"));

    private static IEnumerable<string> Lines(Outline outline) =>
    [
        $"Module {outline.Spec.ClassName}",
        .. Indent(1, Documentation(outline.Spec.Documentation)),
        "",
        outline.Matrices.Count == 0 ? "It has no correlation matrices." : Key,
        .. outline.StepsKey,
        .. outline.Matrices.SelectMany(matrix => Lines(outline, matrix)),
    ];

    private static IEnumerable<string> Lines(Outline outline, CompiledMatrix matrix) =>
    [
        "",
        $"{matrix.Name}: {Outline.Summary(matrix)}",
        .. Indent(1, Documentation(matrix.Documentation)),
        .. matrix.Basis.Operators.SelectMany(op => Indent(1,
        [
            $"{op.Name}: {Outline.Summary(op)}",
            .. Indent(2, outline.Lines(op.Operator, Typography.Plain, Note)),
        ])),
        .. outline.Elements(matrix).SelectMany(element => Indent(1,
        [
            Outline.Heading(element),
            .. element.Families.SelectMany(family =>
                Indent(1, [family.Name, .. Indent(1, outline.Lines(family, Typography.Plain, Note))])),
        ])),
    ];

    private static string Note(string text) => $"… {text}";

    private static string[] Documentation(string text) => text.Length == 0 ? [] : text.Split('\n');

    private static IEnumerable<string> Indent(int levels, IEnumerable<string> lines) =>
        lines.Select(line => new string(' ', 2 * levels) + line);
}
