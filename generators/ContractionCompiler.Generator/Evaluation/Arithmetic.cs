using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>Sums and products of numbers, vectors, spin matrices, quark fields and operators.</summary>
internal static class Arithmetic
{
    public static Value Negate(Argument a) =>
        FormulaValue.Combine('-', 0, a.Value) ?? Scale(-1, a) ?? throw a.Mismatch("something that has a negative");

    public static Value Add(Argument a, Argument b) => (a.Value, b.Value) is (TextValue x, TextValue y)
        ? new TextValue(x.Text + y.Text, x.Origin is { Source.IsLibrary: false } ? x.Origin : y.Origin)
        : Add(a, b, 1) ?? throw Cannot($"add {b.Value.Description} to {a.Value.Description}", a, b);

    public static Value Subtract(Argument a, Argument b) =>
        Add(a, b, -1) ?? throw Cannot($"subtract {b.Value.Description} from {a.Value.Description}", a, b);

    public static Value Multiply(Argument a, Argument b) => (a.Value, b.Value) switch
    {
        (FormulaValue, _) or (_, FormulaValue) => FormulaValue.Combine('*', a.Value, b.Value),
        (NumberValue x, _) => Scale(x.Number, b),
        (_, NumberValue y) => Scale(y.Number, a),
        (SpinValue x, SpinValue y) => x.Spin.Times(y.Spin),
        (OperatorValue x, OperatorValue y) => (Value)x.Operator.Times(y.Operator),
        _ => null,
    } ?? throw Cannot($"multiply {a.Value.Description} by {b.Value.Description}", a, b);

    public static Value Divide(Argument a, Argument b) =>
        FormulaValue.Combine('/', a.Value, b.Value)
        ?? (b.Value is NumberValue divisor ? Scale(Scalar.One / divisor.Number, a) : null)
        ?? throw Cannot($"divide {a.Value.Description} by {b.Value.Description}", a, b);

    public static Value Remainder(Argument a, Argument b) => b.Integer() is not 0 and var divisor
        ? a.Integer() % divisor
        : throw b.Fault(Rule.BadValue, "This divides by zero.", "Check the value of the divisor.");

    // The number 0, which an empty sum gives, can be added to anything that can be added.
    private static Value? Add(Argument a, Argument b, int sign) => (a.Value, b.Value) switch
    {
        (NumberValue x, NumberValue y) => x.Number + y.Number.WithSign(sign),
        (FormulaValue, _) or (_, FormulaValue) => FormulaValue.Combine(sign > 0 ? '+' : '-', a.Value, b.Value),
        (SpinValue x, SpinValue y) => x.Spin + sign * y.Spin,
        (OperatorValue x, OperatorValue y) => x.Operator + sign * y.Operator,
        (QuarkFieldValue x, QuarkFieldValue y) when x.Flavour == y.Flavour =>
            new QuarkFieldValue(x.Flavour, x.Steps + sign * y.Steps),
        (TupleValue { Items.Length: var size } x, TupleValue) => new TupleValue(
        [
            .. a.Tuple(size, "").Zip(
                b.Tuple(size, x.Description), (p, q) => (Value)(p.Number() + q.Number().WithSign(sign))),
        ]),
        (NumberValue { Number.IsZero: true }, _) => Scale(sign, b),
        (_, NumberValue { Number.IsZero: true }) => Scale(1, a),
        _ => (Value?)null,
    };

    private static Value? Scale(Scalar factor, Argument a) => a.Value switch
    {
        NumberValue x => factor * x.Number,
        SpinValue x => factor * x.Spin,
        OperatorValue x => factor * x.Operator,
        QuarkFieldValue x => new QuarkFieldValue(x.Flavour, factor * x.Steps),
        TupleValue x => new TupleValue([.. x.Items.Select(item => (Value)(factor * a.With(item).Number()))]),
        _ => (Value?)null,
    };

    private static SpecException Cannot(string what, Argument a, Argument b) =>
        new(Rule.WrongType, $"Cannot {what}.", (a.Value, b.Value) switch
        {
            (FunctionValue, _) or (_, FunctionValue) => "An argument is missing; write a negative one as (-p).",
            (FormulaValue, _) or (_, FormulaValue) => "A formula combines only with numbers and other formulas.",
            (SpinValue, NumberValue) or (NumberValue, SpinValue) => "Write the unit spin matrix as identity.",
            (SpinValue, _) or (_, SpinValue) => "A spin matrix belongs inside a bilinear; bracket a product of them.",
            (QuarkFieldValue, QuarkFieldValue) => "Quark fields add if they are of one flavour; bilinear joins two.",
            (TupleValue, TupleValue) => "The scalar product is dot p q.",
            (ListValue, _) or (_, ListValue) => "Add up a list with sum, and join lists with @.",
            (TextValue, _) or (_, TextValue) => "A comma parts a name from its operator; sprintf builds a name.",
            _ => "Like adds to like, and a number scales a triple, a spin matrix or an operator.",
        });
}
