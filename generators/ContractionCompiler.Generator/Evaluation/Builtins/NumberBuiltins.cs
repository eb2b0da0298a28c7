using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Amplitudes;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Numbers, truth values and tuples.</summary>
internal static class NumberBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        prelude.Constant("i", Scalar.I);
        prelude.Constant("true", true);
        prelude.Constant("false", false);
        prelude.Function("not condition", a => a.Truth(), truth => !truth);
        prelude.Function("parameter \"name\"", Read.Key, name => Scalar.Parameter(name));
        prelude.Function("sqrt x", Read.Any, Sqrt);
        prelude.Function("conj x", Read.Number, x => x.Conjugate());
        prelude.Function("abs x", Read.Any, Abs);
        prelude.Function("pown x n", Read.Any, a => a.Integer(Limits.ListItems, "in a power"), Power);
        prelude.Function("min a b", Read.Any, Read.Any, (a, b) => (Infix.Compare(a, b) <= 0 ? a : b).Value);
        prelude.Function("max a b", Read.Any, Read.Any, (a, b) => (Infix.Compare(a, b) >= 0 ? a : b).Value);
        prelude.Function("fst pair", a => a.Tuple(2, "a pair"), pair => pair[0].Value);
        prelude.Function("snd pair", a => a.Tuple(2, "a pair"), pair => pair[1].Value);
        prelude.Function("id x", Read.Any, x => x.Value);
        prelude.Function("dot p q", Read.Vector, Read.Vector, (p, q) => Scalar.Sum(p.Zip(q, (x, y) => x * y)));
        prelude.Function("unit (x, y, z)", Read.Any, Unit);
    }

    private static Value Sqrt(Argument x) => x.Value is FormulaValue { Formula: var formula }
        ? new FormulaValue(new FunctionCall(Elementary.Sqrt, formula))
        : Scalar.Sqrt(x.Fraction());

    private static Value Abs(Argument x) => x.Constant().IsReal
        ? x.Number().WithSign(Infix.Compare(x, x.With(0)))
        : Length(x, [x.Number()]);

    private static Value Unit(Argument b) => Length(b, b.Vector()) is { IsZero: false } length
        ? Arithmetic.Divide(b, b.With(length))
        : throw b.Fault(Rule.BadValue, "The vector (0, 0, 0) has no direction.", "At rest, choose an axis.");

    private static Scalar Length(Argument place, ImmutableArray<Scalar> vector) =>
        Scalar.Sqrt(place.With(Scalar.Sum(vector.Select(x => x.Conjugate() * x))).Fraction());

    private static Value Power(Argument x, int n)
    {
        if (n <= 0)
        {
            return n == 0 ? 1 : Arithmetic.Divide(x.With(1), x.With(Power(x, -n)));
        }

        return Enumerable.Repeat(x, n).Aggregate((a, b) => x.With(Arithmetic.Multiply(a, b))).Value;
    }
}
