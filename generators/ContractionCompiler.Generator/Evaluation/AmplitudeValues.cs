using ContractionCompiler.Generator.Amplitudes;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>A number that is known only inside a fit: one that depends on s, a mass or a free parameter.</summary>
internal sealed class FormulaValue(Symbolic formula) : Value
{
    public Symbolic Formula => formula;

    public override string Description => "a formula of an amplitude";

    /// <summary>The formula that a value is, if it is a number of either kind.</summary>
    public static Symbolic? In(Value value) =>
        value is NumberValue number ? new Exact(number.Number) : (value as FormulaValue)?.Formula;

    /// <summary>
    /// a + b, a - b, a * b or a / b; null unless one is a formula and the other a number of either kind.
    /// </summary>
    public static Value? Combine(char symbol, Value a, Value b) =>
        (a is FormulaValue || b is FormulaValue) && (In(a), In(b)) is ({ } left, { } right)
            ? new FormulaValue(Operation.Of(symbol, left, right))
            : null;
}

/// <summary>A meson, a channel, a wave or a whole amplitude.</summary>
internal sealed class PartValue<T>(T part, string description) : Value
{
    public T Part => part;

    public override string Description => description;
}
