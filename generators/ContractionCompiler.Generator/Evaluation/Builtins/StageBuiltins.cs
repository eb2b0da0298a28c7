using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Stages;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Makes a function of each stage in the catalogue, which checks the kind of each argument.</summary>
internal static class StageBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        foreach (var stage in StageCatalog.All)
        {
            var isConstant = stage.Parameters.IsEmpty;
            prelude.Constant(stage.Name, isConstant ? new StageValue(stage, [], default) : Curry(stage, []));
        }
    }

    private static FunctionValue Curry(Stage stage, ImmutableArray<Value> given)
    {
        var missing = stage.Parameters.Length - given.Length;
        return Prelude.Take(stage.Usage, missing, Read.Any, argument =>
        {
            Check(stage, stage.Parameters[given.Length], argument);
            ImmutableArray<Value> all = [.. given, argument.Value];
            return missing > 1 ? Curry(stage, all) : Call(stage, all, argument.Evaluator);
        });
    }

    private static StageValue Call(Stage stage, ImmutableArray<Value> arguments, Evaluator evaluator)
    {
        var call = new StageValue(stage, arguments, evaluator.Site);
        StageWarnings.Report(call, evaluator);
        return call;
    }

    private static void Check(Stage stage, StageParameter parameter, Argument argument)
    {
        if (parameter.Accepts.Any(kind => Fits(kind, argument)))
        {
            return;
        }

        var expected = Describe(parameter.Accepts);
        var culprit = Culprit(parameter, argument);
        if (culprit is not (MatrixValue or StageValue) || parameter.Accepts.All(kind => kind.IsPlain))
        {
            throw argument.Mismatch($"{expected} for '{parameter.Name}'");
        }

        var given = argument.Value is ListValue ? $"a list that holds {culprit.Description}" : culprit.Description;
        throw argument.Fault(
            Rule.StageOrder,
            $"'{stage.Name}' takes {expected}, but is given {given}.",
            Advice(stage, parameter, culprit));
    }

    private static string Describe(IEnumerable<Kind> kinds) => kinds.All(kind => kind.Item is not null)
        ? $"a list in which each item is {Describe(kinds.Select(kind => kind.Item!))}"
        : Prose.Series(kinds.Select(kind => kind.Description), "or");

    private static bool Fits(Kind kind, Argument argument) => argument.Value switch
    {
        NumberValue value => kind == Kind.Number && value.Number.IsReal,
        TextValue => kind == Kind.Text,
        TupleValue tuple =>
            kind == Kind.Triple
            && tuple.Items.Length == 3
            && tuple.Items.All(item => Fits(Kind.Number, argument.With(item))),
        ListValue => kind.Item is { } each && argument.List() is [_, ..] items && items.All(item => Fits(each, item)),
        var value => kind == KindOf(value),
    };

    private static Kind? KindOf(Value value) =>
        value is MatrixValue ? Kind.Matrix : (value as StageValue)?.Stage.Result;

    // The item that spoils a list, or else the value itself.
    private static Value Culprit(StageParameter parameter, Argument argument) => argument.Value is ListValue
        ? argument.List()
            .Where(item => !parameter.Accepts.Any(kind => kind.Item is { } each && Fits(each, item)))
            .Select(item => item.Value)
            .FirstOrDefault() ?? argument.Value
        : argument.Value;

    private static string Advice(Stage stage, StageParameter parameter, Value culprit)
    {
        if (parameter.Accepts.Contains(KindOf(culprit)!))
        {
            return "Apply it to each item with List.map.";
        }

        var wanted = parameter.Accepts.Select(kind => kind.Item ?? kind).ToList();
        var makers = StageCatalog.All
            .Prepend(AmplitudeStages.Definition)
            .Where(other => other != stage && wanted.Contains(other.Result))
            .Where(other => other.Parameters.LastOrDefault()?.Accepts.SequenceEqual([other.Result]) != true)
            .Select(other => other.Name)
            .Concat(wanted.Contains(Kind.Matrix) ? ["correlators"] : []);
        return wanted.Contains(KindOf(culprit)!)
            ? "Put it in a list, as [ x ]."
            : $"Its '{parameter.Name}' comes from {Prose.Series(makers, "or")}.";
    }
}
