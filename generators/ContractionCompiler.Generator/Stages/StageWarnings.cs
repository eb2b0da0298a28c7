using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Stages;

/// <summary>Stage calls that can be carried out, but whose result is probably wrong.</summary>
internal static class StageWarnings
{
    public static void Report(StageValue call, Evaluator evaluator)
    {
        if (call.Stage.IsFit && Unsubtracted(call.Arguments[^1]).FirstOrDefault(HasVacuum) is { } scalar)
        {
            evaluator.Report(
                Rule.Vacuum,
                call.Span,
                $"'{scalar.Name}' has the quantum numbers of the vacuum, which '{call.Stage.Name}' would take "
                    + "for a state.",
                "Pipe the matrix through subtractVacuum first.");
        }

        if (call is { Stage.Name: "renormalise", Arguments: [TextValue name, NumberValue factor, var input] }
            && Origin(input)?.Basis.Operators.FirstOrDefault(each => each.Name == name.Text)?.Factor is { } parameter
            && factor.Number.Parameters.Contains(parameter, StringComparer.OrdinalIgnoreCase))
        {
            evaluator.Report(
                Rule.RenormalisedTwice,
                call.Span,
                $"'{name.Text}' already has the factor {parameter}, so a run would apply it twice.",
                "Take it out of the operator, or give this stage a parameter of its own.");
        }
    }

    private static MatrixValue? Origin(Value value) =>
        value is StageValue call ? Origin(call.Arguments[^1]) : value as MatrixValue;

    private static IEnumerable<NamedOperator> Unsubtracted(Value value) => value switch
    {
        MatrixValue matrix => matrix.Basis.AtBothEnds,
        ListValue list => list.Items.SelectMany(Unsubtracted),
        StageValue { Stage: { RemovesConstant: false, IsFit: false } } call => Unsubtracted(call.Arguments[^1]),
        _ => [],
    };

    private static bool HasVacuum(NamedOperator each) =>
        each.Numbers is { Momentum: (0, 0, 0), GParity: not -1 } numbers
        && each.Operator.Charges() is [{ IsZero: true }]
        && numbers.TwiceIsospins.Contains(0)
        && numbers.Rotations.Irreps.Any(irrep => irrep.Name == "A1g")
        && DiscreteSigns.Reflection(each.Operator) != -1;
}
