using ContractionCompiler.Generator.Amplitudes;
using ContractionCompiler.Generator.Diagnostics;
using static ContractionCompiler.Generator.Evaluation.Builtins.AmplitudeBuiltins;

namespace ContractionCompiler.Generator.Evaluation.Builtins;

/// <summary>Partial waves and sources. Each calls its form once, with symbols for s and k².</summary>
internal static class WaveBuiltins
{
    public static void AddTo(Prelude prelude)
    {
        prelude.Function("wave l channel form", L, ReadChannel, Read.Any, (l, channel, form) =>
            Checked(new Wave(l, [channel], [[Formula(Apply(form, K2(channel)))]])));
        prelude.Function("coupledWave l channels form", L, Channels, Read.Any, (l, channels, form) =>
            Checked(new Wave(l, channels, Matrix(Apply(form, K2(channels)), channels.Length))));
        prelude.Function("poleWave l channels form", L, Channels, Read.Any, PoleWave);
        prelude.Function("source l channel form", L, ReadChannel, Read.Any, Source);
    }

    private static int L(Argument l) => l.Integer() is >= 0 and <= AmplitudePart.HighestL and var value
        ? value
        : throw l.Fault(Rule.BadValue, $"There is no wave l = {l.Number()}.", "The waves go from 0 to 4.");

    private static ImmutableArray<Channel> Channels(Argument list) => list.List() is [_, ..] items
        ? [.. items.Select(ReadChannel)]
        : throw list.Mismatch("a list of channels");

    private static FormulaValue K2(Channel channel) => new(new MomentumSquared(channel));

    private static ListValue K2(ImmutableArray<Channel> channels) => new(channels.Select(K2));

    private static Argument Apply(Argument form, Value k2)
    {
        var withS = form.Function()(new FormulaValue(new EnergySquared()));
        return withS.Value is FunctionValue ? withS.Function()(k2) : throw form.Mismatch("a function of s and k2");
    }

    private static PartValue<AmplitudePart> Checked(AmplitudePart part)
    {
        part.Check();
        return new(part, part is Wave ? "a partial wave" : "a source");
    }

    private static Value Source(int l, Channel channel, Argument form) => l <= 1 && channel.Parity > 0
        ? Checked(new Source(l, channel, Formula(Apply(form, K2(channel)))))
        : throw Channel.Impossible(
            "A current has no form factor here.", "Sources are for the S and P waves of two mesons of equal parity.");

    private static Value PoleWave(int l, ImmutableArray<Channel> channels, Argument form)
    {
        var parts = Apply(form, K2(channels)).Tuple(2, "a list of poles and a matrix");
        var poles =
            from pole in parts[0].List()
            let pair = pole.Tuple(2, "a mass and a list of couplings")
            select new Pole(Formula(pair[0]), Row(pair[1], channels.Length));
        return Checked(new Wave(l, channels, Matrix(parts[1], channels.Length), [.. poles]));
    }

    private static ImmutableArray<Argument> ForEachChannel(Argument list, int channels) =>
        list.List() is var items && items.Length == channels
            ? items
            : throw list.Fault(
                Rule.WrongSize,
                $"This wave has {Prose.Count(channels, "channel")}, "
                    + $"but a list has {Prose.Count(items.Length, "item")}.",
                "Give a coupling, a row and a column for each channel.");

    private static ImmutableArray<Symbolic> Row(Argument row, int channels) =>
        [.. ForEachChannel(row, channels).Select(Formula)];

    private static ImmutableArray<ImmutableArray<Symbolic>> Matrix(Argument rows, int channels)
    {
        ImmutableArray<ImmutableArray<Symbolic>> matrix =
            [.. ForEachChannel(rows, channels).Select(row => Row(row, channels))];
        var unequal =
            from a in Enumerable.Range(0, channels)
            from b in Enumerable.Range(0, a)
            where (matrix[a][b].Sample - matrix[b][a].Sample).Magnitude > 1e-10 * matrix[a][b].Sample.Magnitude
            select Invariant($"The elements ({b + 1}, {a + 1}) and ({a + 1}, {b + 1}) of this matrix differ.");
        return unequal.FirstOrDefault() is { } message
            ? throw rows.Fault(Rule.BadValue, message, "Time reversal makes it symmetric.")
            : matrix;
    }
}
