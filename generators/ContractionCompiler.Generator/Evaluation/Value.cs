using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Stages;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>What an expression evaluates to.</summary>
internal abstract class Value
{
    /// <summary>What a message calls it: "a number", "a list of operators".</summary>
    public abstract string Description { get; }

    public static implicit operator Value(Scalar number) => new NumberValue(number);

    public static implicit operator Value(int number) => new NumberValue(number);

    public static implicit operator Value(bool truth) => new BoolValue(truth);

    public static implicit operator Value(Flavour flavour) => new FlavourValue(flavour);

    public static implicit operator Value(SpinMatrix spin) => new SpinValue(spin);

    public static implicit operator Value(Operator op) => new OperatorValue(op);
}

internal sealed class NumberValue(Scalar number) : Value
{
    public Scalar Number => number;

    public override string Description => "a number";
}

internal sealed class BoolValue(bool truth) : Value
{
    public bool Truth => truth;

    public override string Description => "a truth value";
}

/// <param name="origin">Where it was written, which is the best place to report a wrong label or name.</param>
internal sealed class TextValue(string text, Span? origin = null) : Value
{
    public string Text { get; } =
        text.Length <= Limits.TextLength ? text : throw Limits.Exceeded(Limits.TextLength, "characters in a string");

    public Span? Origin => origin;

    public override string Description => "a string";
}

internal sealed class TupleValue(ImmutableArray<Value> items) : Value
{
    public ImmutableArray<Value> Items => items;

    public override string Description => Describe(items.Length);

    public static string Describe(int size) =>
        size switch { 0 => "()", 2 => "a pair", 3 => "a triple", _ => Invariant($"a tuple of {size}") };
}

internal sealed class ListValue(IEnumerable<Value> items) : Value
{
    public ImmutableArray<Value> Items { get; } = [.. items.Select(Count)];

    public override string Description => Items switch
    {
        [] => "an empty list",
        [ListValue, ..] => "a list of lists",
        [var first, ..] => $"a list whose first item is {first.Description}",
    };

    private static Value Count(Value item, int index)
    {
        Budget.Spend(1);
        Limits.Require(index + 1, Limits.ListItems, "items in a list");
        return item;
    }
}

internal sealed class SpinValue(SpinMatrix spin) : Value
{
    public SpinMatrix Spin => spin;

    public override string Description => "a spin matrix";
}

internal sealed class OperatorValue(Operator op) : Value
{
    public Operator Operator => op;

    public override string Description => "an operator";
}

/// <param name="span">Where it was built.</param>
internal sealed class MatrixValue(Basis basis, bool isAveraged, Span span) : Value
{
    public Basis Basis => basis;

    public bool IsAveraged => isAveraged;

    public Span Span => span;

    public override string Description => Kind.Matrix.Description;
}

/// <summary>An analysis stage with all its arguments. It runs later, on data.</summary>
internal sealed class StageValue(Stage stage, ImmutableArray<Value> arguments, Span span) : Value
{
    public Stage Stage => stage;

    public ImmutableArray<Value> Arguments => arguments;

    public Span Span => span;

    public override string Description => stage.Result.Description;
}

/// <summary>The value of a name whose definition has an error. Using it abandons the declaration in silence.</summary>
internal sealed class FailedValue : Value
{
    public override string Description => "an error";
}

/// <summary>A curried function, perhaps with its first arguments given.</summary>
/// <param name="missing">How many more arguments it takes.</param>
internal sealed class FunctionValue(string? name, int missing, Func<Argument, Value> apply) : Value
{
    public Func<Argument, Value> Apply => apply;

    public override string Description =>
        $"a function{(name is null ? "" : $", '{name}',")} that still needs {Prose.Count(missing, "argument")}";

    /// <summary>Remembers its result for each number, since a basis needs the same coefficients often.</summary>
    public FunctionValue Memoised()
    {
        Dictionary<Scalar, Value> results = [];
        return new(name, missing, argument =>
            argument.Value is NumberValue x ? results.GetOrAdd(x.Number, _ => apply(argument)) : apply(argument));
    }
}
