using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Amplitudes;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Stages;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Mesons, channels and amplitudes, and the numbers that their formulas are made of.</summary>
internal static class AmplitudeBuiltins
{
    private const string AMeson = "a meson";
    private const string AChannel = "a channel";

    public static void AddTo(Prelude prelude)
    {
        prelude.Constant("pi", new FormulaValue(new Pi()));
        prelude.Function("log x", Formula, x => new FormulaValue(new FunctionCall(Elementary.Log, x)));
        prelude.Function("exp x", Formula, x => new FormulaValue(new FunctionCall(Elementary.Exp, x)));
        prelude.Function("free \"name\" start", Read.Key, Read.Any, Free);
        prelude.Function("meson \"mass\" operators", Read.Key, Read.Function, Meson);
        prelude.Function("massOf meson", ReadMeson, meson => new FormulaValue(Mass(meson.Meson)));
        prelude.Function("threshold channel", ReadChannel, Threshold);
        prelude.Constant("channel", Prelude.Take("channel \"name\" isospin meson meson", 4, Read.Key, ChannelNamed));
        prelude.Function("amplitude [ wave; … ]", Read.Any, Amplitude);
    }

    public static Symbolic Formula(Argument argument) =>
        FormulaValue.In(argument.Value) ?? throw argument.Mismatch("a number or a formula");

    public static Channel ReadChannel(Argument argument) => Part<Channel>(argument, AChannel);

    private static T Part<T>(Argument argument, string expected) =>
        argument.Value is PartValue<T> value ? value.Part : throw argument.Mismatch(expected);

    private static (Meson Meson, Operator Operator) ReadMeson(Argument argument) =>
        Part<(Meson, Operator)>(argument, AMeson);

    private static Exact Mass(Meson meson) => new(Scalar.Parameter(meson.Mass));

    private static FormulaValue Threshold(Channel channel) =>
        new(new Operation('+', Mass(channel.First), Mass(channel.Second)));

    private static FormulaValue Free(string name, Argument start) =>
        Formula(start).Parts.Any(part => part is FreeParameter or EnergySquared or MomentumSquared)
            ? throw start.Fault(
                Rule.BadValue, "A start cannot depend on s or on a free parameter.", "Use numbers and masses.")
            : new(new FreeParameter(name, Formula(start)));

    // The operators are a function of the momentum, which gives one operator or a multiplet.
    private static Value Meson(string mass, Func<Value, Argument> operators)
    {
        var atRest = operators(new TupleValue([0, 0, 0]));
        var op = (atRest.Value is ListValue && atRest.List() is [var top, ..] ? top : atRest).Operator();
        return new PartValue<(Meson, Operator)>((Amplitudes.Meson.Of(mass, op), op), AMeson);
    }

    private static Value ChannelNamed(string name)
    {
        const string Usage = "channel \"name\" isospin meson meson";
        return Prelude.Take(Usage, 3, Read.Any, isospin => Prelude.Take(Usage, 2, ReadMeson, first =>
            Prelude.Take(Usage, 1, ReadMeson, second =>
            {
                var channel = new Channel(
                    name, TwiceIsospin(isospin, first.Meson, second.Meson), first.Meson, second.Meson)
                {
                    AreDistinct = first.Meson.Mass != second.Meson.Mass && !first.Operator.Equals(second.Operator),
                };
                return new PartValue<Channel>(channel, AChannel);
            })));
    }

    private static int TwiceIsospin(Argument isospin, Meson first, Meson second)
    {
        var (a, b, given) = (first.TwiceIsospin, second.TwiceIsospin, 2 * isospin.Number());
        var allowed = Enumerable.Range(0, Math.Min(a, b) + 1).Select(n => Math.Abs(a - b) + 2 * n).ToList();
        return allowed.FindIndex(twice => given.Equals(twice)) is >= 0 and var index
            ? allowed[index]
            : throw isospin.Fault(
                Rule.Channel,
                $"Isospins {Isospin.Format(a)} and {Isospin.Format(b)} cannot couple to {isospin.Number()}.",
                $"They give {Prose.Series(allowed.Select(Isospin.Format), "or")}.");
    }

    private static StageValue Amplitude(Argument list)
    {
        var model = new AmplitudeModel(
            [.. list.List().Select(item => Part<AmplitudePart>(item, "a wave or a source"))]);
        return new(
            AmplitudeStages.Definition, [new PartValue<AmplitudeModel>(model, "an amplitude")], list.Evaluator.Site);
    }
}
