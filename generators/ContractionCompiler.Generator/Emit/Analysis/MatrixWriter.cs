using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Symmetry;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>Writes what the compiler knows of a matrix, which the analysis uses and tests the data against.</summary>
internal static class MatrixWriter
{
    public static string Describe(CompiledMatrix matrix) =>
        $"C_ab(t) = ⟨O_a(t) O_b(0)†⟩ for O = {string.Join(", ", matrix.Operators)}, at P = {matrix.Momentum}"
        + (matrix.Irrep is null ? "." : $" in {matrix.Irrep}.");

    public static void Write(CodeWriter code, CompiledMatrix matrix)
    {
        var (basis, p) = (matrix.Basis, matrix.Momentum);
        string?[] lines =
        [
            $"data.Once(() => data.Matrix(new Analysis.MatrixSpec({Literal(matrix.Name)})",
            "{",
            "    Sinks =",
            "    [",
            .. basis.Sinks.Select(sink => $"        {Sink(sink)},"),
            "    ],",
            basis.IsSquare ? null : $"    Sources = [{string.Join(", ", matrix.Sources.Select(Literal))}],",
            Invariant($"    Frame = new({p.X}, {p.Y}, {p.Z}),"),
            matrix.Irrep is null ? null : $"    Irrep = {Literal(matrix.Irrep)},",
            basis.IsPeriodic ? null : "    IsPeriodic = false,",
            "}));",
        ];
        foreach (var line in lines.OfType<string>())
        {
            code.Line($"    {line}");
        }
    }

    private static string Sink(NamedOperator sink) =>
        Invariant($"new({Literal(sink.Name)}, Reflection: {DiscreteSigns.Reflection(sink.Operator)}, ")
        + Invariant($"Conjugation: {DiscreteSigns.Conjugation(sink.Operator)}")
        + (sink.Factor is { } factor ? $", Factor: {Literal(factor)})" : ")");
}
