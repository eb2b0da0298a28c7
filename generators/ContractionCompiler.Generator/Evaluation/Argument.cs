using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>A value on its way into a function, which reads it as the type it needs or reports it.</summary>
/// <param name="Usage">How the function is called, as in "shift n operator".</param>
internal readonly record struct Argument(Value Value, Span Span, Evaluator Evaluator, string Usage = "")
{
    /// <summary>Where a string was first written, or else where it is used.</summary>
    public Span Origin => Value is TextValue { Origin: { } origin } ? origin : Span;

    public Scalar Number() => Value is NumberValue number ? number.Number : throw Mismatch("a number");

    public bool Truth() => Value is BoolValue value ? value.Truth : throw Mismatch("true or false");

    public string Text() => Value is TextValue text ? text.Text : throw Mismatch("a string");

    public QuarkFieldValue QuarkField() => Value as QuarkFieldValue ?? throw Mismatch("a flavour");

    public SpinMatrix Spin() => Value is SpinValue value ? value.Spin : throw Mismatch("a spin matrix");

    public MatrixValue Matrix() => Value as MatrixValue ?? throw Mismatch("a correlation matrix");

    /// <summary>The number 0, which an empty sum gives, counts as an operator.</summary>
    public Operator Operator() => Value switch
    {
        OperatorValue value => value.Operator,
        NumberValue { Number.IsZero: true } => Combination<Product>.Zero,
        _ => throw Mismatch("an operator"),
    };

    public Func<Value, Argument> Function()
    {
        var function = Value is FunctionValue ? this : throw Mismatch("a function");
        return value => function.With(function.Evaluator.Apply(function.Value, value, function.Span, function.Span));
    }

    public Scalar Constant() => Number() is { IsConstant: true } constant
        ? constant
        : throw Fault(Rule.NotExact, $"The value of {Number()} is not known until run time, but is needed here.",
            "A parameter can scale an operator or configure the analysis, and nothing else.");

    public Rational Fraction() => Constant().AsRational
        ?? throw Fault(Rule.NotExact, $"Expected a whole number or a fraction, but this is {Number()}.", Hint);

    public int Integer(int limit = int.MaxValue, string what = "as a whole number")
    {
        if (Constant().AsRational is not { Denominator.IsOne: true, Numerator: var whole })
        {
            throw Fault(Rule.BadValue, $"Expected a whole number, but this is {Number()}.", Hint);
        }

        return whole <= limit && whole >= -limit ? (int)whole : throw Limits.Exceeded(limit, what).At(Span);
    }

    public ImmutableArray<Argument> List()
    {
        var items = Value is ListValue list ? list.Items : throw Mismatch("a list");
        Budget.Spend(items.Length);
        return [.. items.Select(With)];
    }

    public ImmutableArray<Argument> Tuple(int size, string expected) => Value switch
    {
        TupleValue tuple when tuple.Items.Length == size => [.. tuple.Items.Select(With)],
        TupleValue => throw Mismatch(expected, Rule.WrongSize),
        _ => throw Mismatch(expected),
    };

    public ImmutableArray<Scalar> Vector() => [.. Tuple(3, "a triple of numbers").Select(item => item.Number())];

    public Momentum Momentum()
    {
        var p = Tuple(3, "a momentum such as (0, 0, 1)")
            .Select(item => item.Integer(Limits.MomentumOrShift, "in a component of a momentum"))
            .ToList();
        return new(p[0], p[1], p[2]);
    }

    public Argument With(Value value) => this with { Value = value };

    public SpecException Mismatch(string expected, Rule? rule = null) =>
        Fault(rule ?? Rule.WrongType, $"Expected {expected}, but this is {Value.Description}.", Hint);

    public SpecException Fault(Rule rule, string message, string hint) => new(rule, message, hint, Span);

    private string Hint =>
        Span.Source.IsLibrary ? "Check the arguments of this call."
        : Usage.Length > 0 ? $"It is written: {Usage}."
        : "Check its brackets and commas.";
}
