using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Stages;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>Writes the arguments of a stage, other than its piped input, as C#.</summary>
internal sealed class Settings(PipelineMembers members)
{
    public static IEnumerable<string> Parameters(StageCall call) =>
        call.Arguments.OfType<NumberArgument>().SelectMany(number => number.Value.Parameters)
            .Concat(AmplitudeStages.Parameters(call));

    /// <summary>The run-time parameters that a call takes as they stand, where it needs a whole number.</summary>
    public static IEnumerable<string> WholeParameters(StageCall call) => call.Stage.Parameters
        .Where(parameter => parameter.Whole is not null)
        .Select(parameter => BareParameter(((NumberArgument)call[parameter.Name]).Value))
        .OfType<string>();

    /// <summary>The run-time parameters whose errors a call carries.</summary>
    public static IEnumerable<string> UncertainParameters(StageCall call) => call.Stage.Parameters
        .Where(parameter => parameter.IsUncertain)
        .SelectMany(parameter => ((NumberArgument)call[parameter.Name]).Value.Parameters);

    /// <summary>As in ".Gevp(data.Whole("tR"))". A model with no arguments is a property.</summary>
    public string Invocation(StageCall call)
    {
        var name = $".{char.ToUpperInvariant(call.Stage.Name[0])}{call.Stage.Name[1..]}";
        if (call.Stage == AmplitudeStages.FitCurrents)
        {
            return $"{name}(\n[\n{string.Concat(Currents.Of(call).Select(current => $"    {Write(current)},\n"))}])";
        }

        var arguments = call.Settings.Zip(call.Stage.Parameters, (setting, parameter) =>
            setting is NumberArgument number && parameter.Whole is not null ? Whole(number.Value, parameter)
                : parameter.IsUncertain ? $"data.Uncertain(data => {Write(setting)})"
                : Write(setting));
        return call.Arguments.Count == 0 ? name : $"{name}({string.Join(", ", arguments)})";
    }

    public string Write(StageArgument value) => value switch
    {
        NumberArgument number => Real(number.Value),
        TextArgument text => Literal(text.Text),
        TripleArgument p => $"new({Real(p.X)}, {Real(p.Y)}, {Real(p.Z)})",
        StageCall { Stage.Result.IsPlain: true } model => model.Stage.Owner + Invocation(model),
        StageCall call when call.Stage == AmplitudeStages.Definition => $"{members.Find(value)}()",
        _ => $"{members.Find(value)}(data)",
    };

    private static string Write(Current current) => $"new({Literal(current.Matrix.Name)}, {Literal(current.Name)}, "
        + $"{PipelineFiles.Library}.CurrentComponent.{current.Component})";

    private static string? BareParameter(Scalar value) =>
        value.Parameters.FirstOrDefault() is { } name && value.Equals(Scalar.Parameter(name)) ? name : null;

    private static string Whole(Scalar value, StageParameter parameter) => value.IsConstant ? Real(value)
        : BareParameter(value) is { } name ? $"data.Whole({Literal(name)})"
        : $"({Real(value)}).AsWhole({Literal(parameter.Name)})";

    private static string Real(Scalar value) =>
        value.IsZero ? "0" : string.Join(" + ", value.ByParameters().Select(term => Term(term.Powers, term.Constant)));

    private static string Term(Sequence<Power> powers, Scalar constant)
    {
        var number = constant.ToComplex().Real;
        var factors = powers.Select(power => power.Exponent == 1
            ? $"data[{Literal(power.Parameter)}]"
            : Invariant($"double.Pow(data[{Literal(power.Parameter)}], {power.Exponent})"));
        return string.Join(
            " * ", number == 1 && powers.Count > 0 ? factors : factors.Prepend(Invariant($"{number:R}")));
    }
}
