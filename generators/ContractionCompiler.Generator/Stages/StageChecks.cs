using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Stages;

/// <summary>What can be seen to be wrong with a stage call before there are any data: a message and a hint.</summary>
internal static class StageChecks
{
    private const int LargestMomentum = 1000;

    public static (string Message, string Hint)? Fault(StageCall call) =>
        call.Stage.Parameters.Select(parameter => IsInRange(call, parameter)).FirstOrDefault(fault => fault is not null)
        ?? call.Stage.Check?.Invoke(call);

    public static (string, string)? HasCurrent(StageCall call) =>
        (from name in call.Settings.OfType<TextArgument>()
         from matrix in call.Matrices()
         where !matrix.Sinks.Contains(name.Text)
         select ((string, string)?)(
             $"'{matrix.Name}' has no operator '{name.Text}'.", $"It has {Prose.Series(matrix.Sinks)}."))
        .FirstOrDefault();

    public static (string, string)? HasBasis(StageCall call) =>
        call.Matrices().FirstOrDefault(matrix => matrix.Basis.AtBothEnds.IsEmpty) is { } without
            ? ($"'{call.Stage.Name}' needs an operator that is both a sink and a source, and '{without.Name}' "
                + "has none.",
                "Add a source to the sinks. The other sinks then get their amplitudes.")
            : null;

    public static (string, string)? IsVector(StageCall call) => Unless(
        call,
        matrix => matrix is { Polarisation: not null, Irrep: not null } && IsSymmetric(matrix),
        "operators that turn like a vector, in one irrep of a frame 000, 00n, nn0 or nnn");

    public static (string, string)? IsPWave(StageCall call) =>
        IsVector(call) ?? Unless(
            call, matrix => matrix.TwiceIsospin is null or 2, "two pions in a P wave, with isospin 1");

    public static (string, string)? IsAtRest(StageCall call) =>
        IsVector(call) ?? Unless(call, matrix => matrix.Momentum == default, "a matrix at rest");

    private static bool IsSymmetric(CompiledMatrix matrix) =>
        new[] { matrix.Momentum.X, matrix.Momentum.Y, matrix.Momentum.Z }.Select(Math.Abs).Except([0]).Count() <= 1;

    private static (string, string)? Unless(StageCall call, Func<CompiledMatrix, bool> suits, string needs) =>
        call.Matrices().FirstOrDefault(matrix => !suits(matrix)) is { } other
            ? ($"'{call.Stage.Name}' is for {needs}, and '{other.Name}' is not that.",
                "'wickc explain' shows each operator's momentum, isospin and irrep.")
            : null;

    private static (string, string)? IsInRange(StageCall call, StageParameter parameter)
    {
        var name = $"The '{parameter.Name}' of '{call.Stage.Name}'";
        return (call[parameter.Name], parameter.Whole) switch
        {
            (NumberArgument { Value: { IsConstant: true } value }, var (least, most))
                when !IsWhole(value, least, most) =>
                ($"{name} cannot be {value}.", Invariant($"Give a whole number from {least} to {most}.")),
            (NumberArgument { Value: var value }, _) when !value.ByParameters().All(term => IsFinite(term.Constant)) =>
                ($"{name} is too large.", "Give a number that a double can hold."),
            (TripleArgument p, _) when !new[] { p.X, p.Y, p.Z }
                .All(n => IsWhole(n, -LargestMomentum, LargestMomentum)) =>
                ($"{name} is not a lattice momentum.", "Give three whole numbers, in units of 2π/L."),
            _ => null,
        };
    }

    private static bool IsFinite(Scalar constant) => Math.Abs(constant.ToComplex().Real) <= double.MaxValue;

    private static bool IsWhole(Scalar value, int least, int most) =>
        value.AsRational is { Denominator.IsOne: true, Numerator: var whole } && whole >= least && whole <= most;
}
