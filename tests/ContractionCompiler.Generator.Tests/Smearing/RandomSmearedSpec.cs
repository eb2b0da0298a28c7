using System.Numerics;
using ContractionCompiler.Generator.Tests.Contraction;
using ContractionCompiler.Runtime.Smearing;
using static System.FormattableString;

namespace ContractionCompiler.Generator.Tests.Smearing;

/// <summary>
/// A random matrix of smeared, displaced and distilled quarks, as the text of a spec and, built beside it, as numbers.
/// By its seed, it is on all-to-all vectors, is distilled, or is distilled but for one current at the sink.
/// </summary>
internal sealed class RandomSmearedSpec
{
    private static readonly Quark[] Quarks = [new("u", "light"), new("d", "light"), new("s", "heavy")];

    private static readonly (string Text, Stout Value)[] Links =
        [("thinLinks", default), ("(stout 0.1 1)", new(0.1, 1)), ("(stout 0.15 2)", new(0.15, 2))];

    private static readonly (string Text, Complex Value)[] Numbers =
    [
        ("1", 1), ("(-2)", -2), ("i", Complex.ImaginaryOne), ("sqrt (2 / 3)", Math.Sqrt(2.0 / 3)),
        ("(0.25 - 3 * i)", new(0.25, -3)), ("z", 1.3), ("(i / z)", new(0, 1 / 1.3)),
    ];

    private readonly Random random;

    public RandomSmearedSpec(int seed)
    {
        (random, IsAveraged) = (new(seed), seed % 4 == 3);
        var (isDistilled, hasCurrent) = (seed % 3 > 0, seed % 3 == 2);
        var (total, antiquark) = (Momentum(), Pick(Quarks));
        var quark = random.Next(2) == 0 ? antiquark : Pick(Quarks);
        var sink = Operator(total, antiquark, quark, isDistilled && !hasCurrent, isDistilled);
        var source = Operator(total, antiquark, quark, isDistilled, isDistilled);
        (Sinks, Source) = ([sink.Value, source.Value], source.Value);
        Text = $"""
            module Smeared{seed}
            let u, d = doublet "light"
            let s = singlet "heavy"
            let z = parameter "z"
            let first = {sink.Text}
            let second = {source.Text}
            let matrix =
                correlatorsBetween [ "first", first; "second", second ] [ "second", second ]
                {(IsAveraged ? "|> averageRotations" : "")}
            """;
    }

    public static Parameters Parameters => new() { ["z"] = 1.3 };

    public string Text { get; }

    public bool IsAveraged { get; }

    public NaiveProduct[][] Sinks { get; }

    public NaiveProduct[] Source { get; }

    // A mean over rotations has 48 times the work, so its operators are single bilinears.
    private int MostFactors => IsAveraged ? 1 : 2;

    private static (string Text, T[] Value) Join<T>(string separator, int count, Func<int, (string, T)> make)
    {
        var parts = Enumerable.Range(0, count).Select(make).ToList();
        return (string.Join(separator, parts.Select(part => part.Item1)), [.. parts.Select(part => part.Item2)]);
    }

    private (string Text, NaiveProduct[] Value) Operator(
        Momentum total, Quark antiquark, Quark quark, bool firstIsDistilled, bool secondIsDistilled) =>
        Join(" + ", random.Next(MostFactors) + 1, _ =>
        {
            var (count, other, p) = (random.Next(MostFactors) + 1, Pick(Quarks), Momentum());
            Quark[] antiquarks = [antiquark, other], quarks = [quark, other];
            random.Shuffle(quarks.AsSpan(0, count));
            Momentum[] momenta = [count == 1 ? total : new(total.X - p.X, total.Y - p.Y, total.Z - p.Z), p];
            var factors = Join(" * ", count, k =>
                Meson(antiquarks[k], quarks[k], momenta[k], k == 0 ? firstIsDistilled : secondIsDistilled));
            var number = Pick(Numbers);
            return ($"{number.Text} * {factors.Text}", new NaiveProduct(number.Value, factors.Value));
        });

    private (string, NaiveMeson) Meson(Quark antiquark, Quark quark, Momentum p, bool isDistilled)
    {
        var a = Field(antiquark, () => isDistilled, distilsLater: !isDistilled);
        var b = Field(quark, () => isDistilled || random.Next(5) == 0, distilsLater: !isDistilled);
        var spin = Join(" * ", random.Next(1, 3), _ => random.Next(6) is var mu and > 0
            ? ($"gamma{mu}", NaiveOperator.Gammas[mu])
            : ("identity", NaiveOperator.Gammas[0]));
        var shift = random.Next(-1, 2);
        return (
            Invariant($"shift {shift} (bilinear ({a.Text}) ({spin.Text}) ({b.Text}) {p})"),
            new(new(antiquark, spin.Value.Aggregate((x, y) => x * y), quark, p, shift), a.Value, b.Value));
    }

    // A later distil comes straight after some smearing, so that no hop back can make it the first step.
    private (string Text, NaivePath[] Value) Field(Quark quark, Func<bool> distilsFirst, bool distilsLater) =>
        Join(" + ", random.Next(1, 3), _ =>
        {
            List<(string Text, QuarkStep Value)> steps = distilsFirst() ? [Distil()] : [];
            for (var left = random.Next(3); left > 0; left--)
            {
                steps.AddRange(random.Next(6) switch
                {
                    0 when distilsLater => [Smear(), Distil()],
                    < 2 => [Smear()],
                    _ => [Displace()],
                });
            }

            var number = Pick(Numbers);
            return (
                $"{number.Text} * ({string.Join(" |> ", [quark.Name, .. steps.Select(step => step.Text)])})",
                new NaivePath(number.Value, [.. steps.Select(step => step.Value)]));
        });

    private static (string, QuarkStep) Distil() => ("distil", new Projection());

    private (string, QuarkStep) Smear()
    {
        var (links, alpha, count) = (Pick(Links), Pick([0.125, 0.05]), random.Next(1, 4));
        return (Invariant($"gaussian {links.Text} {alpha} {count}"), new Gaussian(links.Value, alpha, count));
    }

    private (string, QuarkStep) Displace()
    {
        var (links, axis, hops) = (Pick(Links), random.Next(3), Pick([-2, -1, -1, 1, 1, 3]));
        var vector = string.Join(", ", Enumerable.Range(0, 3).Select(k => Invariant($"{(k == axis ? hops : 0)}")));
        return ($"displace {links.Text} ({vector})", new Displacement(links.Value, axis, hops));
    }

    private Momentum Momentum() => new(random.Next(-1, 2), random.Next(-1, 2), random.Next(-1, 2));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
