using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Generator.Tests.Contraction;

/// <summary>A random correlation matrix, as the text of a spec and, built beside it, as numbers.</summary>
internal sealed class RandomSpec
{
    private const double Z = 1.3;
    private const double W = -0.7;

    private static readonly Quark[] Quarks =
        [new("u", "light"), new("d", "light"), new("s", "heavy"), new("c", "heavy")];

    private static readonly (string Text, Complex Value)[] Numbers =
    [
        ("1", 1), ("-2", -2), ("i", Complex.ImaginaryOne), ("sqrt (2 / 3)", Math.Sqrt(2.0 / 3)),
        ("0.25 - 3 * i", new(0.25, -3)), ("1 / (1 + i * sqrt 5)", 1 / new Complex(1, Math.Sqrt(5))),
        ("z", Z), ("i * w / z", new(0, W / Z)), ("z * z - w", Z * Z - W),
    ];

    private readonly Random random;
    private readonly int mostBilinears;

    /// <param name="isSmall">Whether to keep to two bilinears in a product, and no mean over rotations.</param>
    public RandomSpec(int seed, bool isSmall = false)
    {
        random = new(seed);
        IsAveraged = seed % 3 == 0 && !isSmall;
        mostBilinears = IsAveraged || isSmall ? 2 : 3;
        var (total, antiquark, quark) = (Momentum(), Pick(Quarks), Pick(Quarks));
        var operators = Times(3, _ => Operator(total, antiquark, seed % 2 == 0 ? antiquark : quark));
        int[] sinks = [0, 1], sources = seed % 4 < 2 ? sinks : seed % 4 == 2 ? [1] : [2, 0, 1];
        (Sinks, Sources) = ([.. sinks.Select(n => operators[n].Value)], [.. sources.Select(n => operators[n].Value)]);
        static string List(int[] numbers) => $"[ {string.Join("; ", numbers.Select(n => $"\"op{n}\", op{n}"))} ]";
        Text = $"""
            module Random{seed}
            let u, d = doublet "light"
            let s, c = singlet "heavy", flavour "c" "heavy"
            let z, w = parameter "z", parameter "w"
            let op0 = {operators[0].Text}
            let op1 = {operators[1].Text}
            let op2 = {operators[2].Text}
            let matrix =
                {(sinks == sources ? "correlators" : $"correlatorsBetween {List(sinks)}")} {List(sources)}
                {(IsAveraged ? "|> averageRotations" : "")}
            """;
    }

    public static Parameters Parameters => new() { ["z"] = Z, ["w"] = W };

    public string Text { get; }

    public bool IsAveraged { get; }

    public NaiveOperator[] Sinks { get; }

    public NaiveOperator[] Sources { get; }

    private static T[] Times<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private (string Text, NaiveOperator Value) Operator(Momentum total, Quark antiquark, Quark quark)
    {
        var terms = Times(random.Next(1, 3), _ => Term(total, antiquark, quark));
        return (string.Join(" + ", terms.Select(term => term.Text)), new([.. terms.Select(term => term.Value)]));
    }

    // Every term has the same net flavour, since the other quarks come with their antiquarks, and the same momentum.
    private (string Text, NaiveTerm Value) Term(Momentum total, Quark antiquark, Quark quark)
    {
        var others = random.GetItems(Quarks, random.Next(mostBilinears));
        Quark[] antiquarks = [antiquark, .. others], quarks = [quark, .. others];
        random.Shuffle(quarks);
        var momenta = Times(others.Length, _ => Momentum());
        momenta = [momenta.Aggregate(total, (p, q) => new(p.X - q.X, p.Y - q.Y, p.Z - q.Z)), .. momenta];
        var factors = Times(quarks.Length, k => Bilinear(antiquarks[k], quarks[k], momenta[k]));
        var (text, value) = Pick(Numbers);
        return (
            $"({text}) * {string.Join(" * ", factors.Select(factor => factor.Text))}",
            new(value, [.. factors.Select(factor => factor.Value)]));
    }

    private (string Text, NaiveBilinear Value) Bilinear(Quark antiquark, Quark quark, Momentum p)
    {
        var (spin, shift) = (Spin(), random.Next(-2, 3));
        return (
            FormattableString.Invariant($"shift {shift} (bilinear {antiquark.Name} ({spin.Text}) {quark.Name} {p})"),
            new(antiquark, spin.Value, quark, p, shift));
    }

    private (string Text, Matrix<Complex> Value) Spin()
    {
        var (first, second, number) = (GammaProduct(), GammaProduct(), Pick(Numbers));
        return random.Next(4) > 0
            ? first
            : ($"{first.Text} - ({number.Text}) * {second.Text}", first.Value - number.Value * second.Value);
    }

    private (string Text, Matrix<Complex> Value) GammaProduct()
    {
        var indices = Times(random.Next(1, 4), _ => random.Next(6));
        return (
            string.Join(" * ", indices.Select(mu => mu == 0 ? "identity" : $"gamma{mu}")),
            indices.Select(mu => NaiveOperator.Gammas[mu]).Aggregate((a, b) => a * b));
    }

    private Momentum Momentum() => new(random.Next(-1, 2), random.Next(-1, 2), random.Next(-2, 3));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
