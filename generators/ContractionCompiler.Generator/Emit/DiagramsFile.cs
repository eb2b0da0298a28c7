using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Wick;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit;

/// <summary>
/// Emits the diagrams as tables: how each shape contracts, and the shapes and fields of each operator.
/// </summary>
internal sealed class DiagramsFile(Plan plan, PlanNames fields, FlavourNames flavours)
{
    // The JIT slows down more than in proportion on very long methods.
    private const int StatementsPerMethod = 400;

    private readonly DiagramNames names = new(plan, fields);

    public string Write()
    {
        var code = In(
            fields.Namespace,
            DiagramsHeading.Write(plan, names, flavours),
            [
                "ContractionCompiler.Runtime.Diagrams",
                "static System.Math",
                .. plan.Kernels.Select(kernel => $"static {fields.Namespace}.{fields.Of(kernel)}"),
            ]);
        List<Method> methods =
        [
            .. Methods("Contractions", "Wick's theorem, for each shape.", [.. Halves(), .. Joins()]),
            .. Methods("Operators", "The operators. X.At(n) is the field X, taken n slices later.", Terms()),
            .. Methods("Rotations", "Each field, and its images under the two generators of O_h.", Rotations()),
            .. Methods("Correlators", "The matrices. A source is the adjoint of the operator so named.", Matrices()),
        ];
        using (code.Block("internal sealed class Diagrams : DiagramSet"))
        {
            Declare(code);
            using (code.Block("public Diagrams()"))
            {
                methods.ForEach(method => code.Line($"{method.Name}();"));
            }

            methods.ForEach(method => Write(code, method));
        }

        return code.ToString();
    }

    private static IEnumerable<Method> Methods(string name, string summary, IEnumerable<string> statements) =>
        statements
        .Select((text, n) => (text, n))
        .GroupBy(statement => statement.n / StatementsPerMethod, statement => statement.text)
        .Select(part => part.Key == 0
            ? new Method($"Add{name}", summary, [.. part])
            : new Method(Invariant($"Add{name}{part.Key + 1}"), "Continued.", [.. part]));

    private static void Write(CodeWriter code, Method method)
    {
        code.Gap();
        code.Summary(method.Summary);
        using (code.Block($"private void {method.Name}()"))
        {
            foreach (var line in method.Statements.SelectMany(statement => statement.Split('\n')))
            {
                code.Line(line);
            }
        }
    }

    // As UTF-8, which unlike strings has no limit of 16 MB to an assembly.
    private static string Text(IReadOnlyList<string> terms) => terms is [var only]
        ? $"\"{only}\"u8"
        : $"\"\"\"\n{string.Concat(terms.Select(term => $"    + {term}\n"))}    \"\"\"u8";

    private static string Parameters(Sequence<Power> powers) => powers.Count == 0
        ? ""
        : Formula.List(powers.Select(power => $"new({Literal(power.Parameter)}, {Formula.Code(power.Exponent)})"))
            + ", ";

    private void Declare(CodeWriter code)
    {
        names.Shapes.Values.ToList().ForEach(name => code.Line($"private readonly Shape {name} = new();"));
        code.Gap();
        foreach (var legs in names.Legs)
        {
            code.Comment(ShapeText.Of(legs.Key.Flavours, flavours, ShapeText.Number));
            code.Line($"private readonly Legs {legs.Value} = new();");
        }

        code.Gap();
        foreach (var orbit in names.Orbits)
        {
            var steps = string.Join(", ", orbit.Key.Select(Formula.Code));
            code.Line($"private static readonly Orbit {orbit.Value} = new({steps});");
        }

        code.Gap();
        foreach (var op in names.Operators)
        {
            var orbit = plan.Operators[op.Key].Orbit is { } own ? names.Orbits[own.Steps] : "";
            code.Line($"private readonly OperatorSum {op.Value} = new({orbit});");
        }

        code.Gap();
    }

    private IEnumerable<string> Halves() =>
        from shape in names.Shapes
        from half in shape.Key.Halves
        where names.Legs.ContainsKey(half.Legs)
        select $"{shape.Value}.Open({ShapeText.Code(half.Coefficient)}, {names.Legs[half.Legs]}, "
            + $"{Text([ShapeText.Of(half)])});";

    private IEnumerable<string> Joins() =>
        from legs in names.Joins
        from alike in plan.Contractor.Join(legs.Sink, legs.Source).GroupBy(network => network.Coefficient)
        select $"{names.Legs[legs.Sink]}.Join({names.Legs[legs.Source]}, {ShapeText.Code(alike.Key)}, "
            + $"{Text([.. alike.Select(ShapeText.Of)])});";

    private IEnumerable<string> Terms() =>
        from op in names.Operators
        from term in plan.Operators[op.Key].Terms
        let vertices = term.Vertices.Select(vertex => $", {fields.Of(vertex.Field)}.At({Formula.Code(vertex.Shift)})")
        select $"{op.Value}.Add({ShapeText.Code(term.Coefficient)}, {Parameters(term.Parameters)}"
            + $"{names.Shapes[term.Shape]}{string.Concat(vertices)});";

    private IEnumerable<string> Rotations() =>
        from field in plan.RotatedFields
        let images = Orbit.Generators.Select(field.Rotate)
            .Select(image => $", {ShapeText.Code(image.Factor)}, {fields.Of(image.Field)}")
        select $"Rotate({fields.Of(field)}{string.Concat(images)});";

    private IEnumerable<string> Matrices()
    {
        string Entries(string call, IEnumerable<MatrixEntry> entries) =>
            string.Concat(
                entries.Select(entry => $"\n    .{call}({Literal(entry.Name)}, {names.Operators[entry.Operator]})"));
        return plan.Matrices.Select(matrix =>
            $"{(matrix.IsVacuum ? "Vacuum" : "Matrix")}({Literal(matrix.Name)}, "
            + $"isAveraged: {(matrix.IsAveraged ? "true" : "false")})"
            + $"{Entries("Sink", matrix.Sinks)}{Entries("Source", matrix.Sources)};");
    }

    private sealed record Method(string Name, string Summary, string[] Statements);
}
