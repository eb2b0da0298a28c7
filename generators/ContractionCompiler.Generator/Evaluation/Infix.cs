using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>What each operator symbol does.</summary>
internal static class Infix
{
    public static Value Apply(string symbol, Argument left, Argument right) => symbol switch
    {
        "|>" => right.Function()(left.Value).Value,
        "<|" => left.Function()(right.Value).Value,
        ">>" => Compose(left.Function(), right.Function()),
        "&&" => left.Truth() & right.Truth(),
        "||" => left.Truth() | right.Truth(),
        "@" => new ListValue(left.List().Concat(right.List()).Select(item => item.Value)),
        "=" => AreEqual(left, right),
        "<>" => !AreEqual(left, right),
        "<" => Compare(left, right) < 0,
        ">" => Compare(left, right) > 0,
        "<=" => Compare(left, right) <= 0,
        ">=" => Compare(left, right) >= 0,
        "+" => Arithmetic.Add(left, right),
        "-" => Arithmetic.Subtract(left, right),
        "*" => Arithmetic.Multiply(left, right),
        "/" => Arithmetic.Divide(left, right),
        _ => Arithmetic.Remainder(left, right),
    };

    public static bool AreEqual(Argument a, Argument b) => (a.Value, b.Value) switch
    {
        (NumberValue x, NumberValue y) => x.Number.Equals(y.Number) || a.Constant().Equals(b.Constant()),
        (BoolValue x, BoolValue y) => x.Truth == y.Truth,
        (QuarkFieldValue x, QuarkFieldValue y) => x.Flavour == y.Flavour && x.Steps.Equals(y.Steps),
        (LinksValue x, LinksValue y) => x.Links == y.Links,
        (SpinValue x, SpinValue y) => x.Spin.Equals(y.Spin),
        (OperatorValue, _) or (_, OperatorValue) => a.Operator().Equals(b.Operator()),
        _ => Compare(a, b, (x, y) => AreEqual(x, y) ? 0 : 1) == 0,
    };

    public static int Compare(Argument a, Argument b)
    {
        if (a.Value is not NumberValue)
        {
            return Compare(a, b, Compare);
        }

        var (x, y) = (a.Constant(), b.Constant());
        return x.IsReal && y.IsReal
            ? Math.Sign((x - y).ToComplex().Real)
            : throw new SpecException(Rule.BadValue, "Complex numbers have no order.", "Compare their sizes with abs.");
    }

    // Strings, tuples and lists go by their first difference.
    private static int Compare(Argument a, Argument b, Func<Argument, Argument, int> items)
    {
        int Each(ImmutableArray<Argument> left, ImmutableArray<Argument> right) =>
            left.Zip(right, items).Append(left.Length - right.Length).FirstOrDefault(order => order != 0);

        return a.Evaluator.Leave(a.Evaluator.Enter(a.Evaluator.Site), a.Value switch
        {
            TextValue text => string.CompareOrdinal(text.Text, b.Text()),
            ListValue => Each(a.List(), b.List()),
            TupleValue { Items.Length: var size } tuple =>
                Each(a.Tuple(size, tuple.Description), b.Tuple(size, tuple.Description)),
            _ => throw new SpecException(
                Rule.WrongType,
                $"Cannot compare {a.Value.Description} with {b.Value.Description}.",
                "Compare numbers, strings, or tuples and lists of them."),
        });
    }

    private static FunctionValue Compose(Func<Value, Argument> first, Func<Value, Argument> second) =>
        new(null, 1, argument => second(first(argument.Value).Value).Value);
}
