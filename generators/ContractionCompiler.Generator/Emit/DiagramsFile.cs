using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>Emits the diagrams: a method for each element of each correlation matrix.</summary>
internal static class DiagramsFile
{
    // The JIT slows down more than in proportion on very long methods.
    private const int StatementsPerMethod = 400;

    public static string Write(Plan plan, PlanNames names)
    {
        var code = CodeWriter.In(
            names.Namespace,
            "The diagrams. A chain is a sum of products of the meson fields at one end; X.At(n) is X taken n slices\n"
            + "later. A loop is a trace of chains, for all pairs of sink and source times. loop.At(m, n) moves its\n"
            + "ends, and MirroredAt exchanges them first. Each is written where it is first needed, and computed once.",
            [
                "System.Numerics",
                "ContractionCompiler.Runtime.Diagrams",
                .. plan.Kernels.Select(kernel => $"static {names.Namespace}.{names.Of(kernel)}"),
            ]);
        var statements = new DiagramStatements(names);
        var methods = plan.Matrices.Select(matrix => Methods(matrix, statements, names).ToList()).ToList();
        var loops = plan.Matrices.SelectMany(matrix => matrix.Elements)
            .SelectMany(element => element.Wick.Diagrams)
            .SelectMany(diagram => diagram.Loops)
            .ToList();

        using (code.Block("internal sealed class Diagrams : DiagramSet"))
        {
            code.Line($"private readonly Chain[] chain = new Chain[{statements.Chains}];");
            code.Line($"private readonly QuarkLoop[] loop = new QuarkLoop[{statements.Loops}];");
            code.Gap();
            var products = loops.Sum(loop => Math.Max(0, loop.Vertices.Length - 2));
            using (code.Block($"public Diagrams() : base(wickProducts: {products}, wickLoops: {loops.Count})"))
            {
                foreach (var (matrix, own) in plan.Matrices.Zip(methods, (matrix, own) => (matrix, own)))
                {
                    code.Gap();
                    var ends = new[] { matrix.Sinks, matrix.Sources }.Select(end => Formula.List(end.Select(CodeWriter.Literal)));
                    code.Line($"Matrix({CodeWriter.Literal(matrix.Name)}, {string.Join(", ", ends)});");
                    own.ForEach(method =>
                        code.Line($"{method.Name}(Element({method.Element.Sink}, {method.Element.Source}));"));
                }
            }

            methods.SelectMany(own => own).ToList().ForEach(method => WriteMethod(code, method));
        }

        return code.ToString();
    }

    private static IEnumerable<Method> Methods(PlannedMatrix matrix, DiagramStatements statements, PlanNames names)
    {
        foreach (var element in matrix.Elements)
        {
            var (sink, source) = (matrix.Sinks[element.Wick.Sink], matrix.Sources[element.Wick.Source]);
            var name = string.Join("_", new[] { matrix.Name, sink, source }.Select(PlanNames.Capitalised));
            var summary = $"{matrix.Name}: ⟨{sink}(t) {source}(0)†⟩{DiagramShapes.Describe(element.Wick)}";
            foreach (var part in statements.Of(element).Select((text, n) => (text, n))
                .GroupBy(statement => statement.n / StatementsPerMethod, statement => statement.text))
            {
                yield return new Method(
                    names.Unique(name), element.Wick, part.Key == 0 ? summary : "Continued.", [.. part]);
            }
        }
    }

    private static void WriteMethod(CodeWriter code, Method method)
    {
        code.Gap();
        code.Summary(method.Summary);
        using (code.Block($"private void {method.Name}(DiagramSum c)"))
        {
            foreach (var line in method.Statements.SelectMany(statement => statement.Split('\n')))
            {
                code.Line(line);
            }
        }
    }

    private sealed record Method(string Name, Wick.Element Element, string Summary, string[] Statements);
}
