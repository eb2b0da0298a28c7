using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>Turns exact elements into what the planner takes. Equal loops become one object.</summary>
internal sealed class Rounding
{
    private readonly Dictionary<Sequence<Corner>, Loop> loops = [];
    private readonly Dictionary<Scalar, List<Diagram>> prefactors = [];

    public ContractedMatrix Round(string name, ImmutableArray<string> operators, ImmutableArray<ExactElement> elements) =>
        new(name, operators, [.. elements.Select(each => new Element(each.Sink, each.Source, [.. each.Final.SelectMany(Round)]))]);

    private static TValue Cached<TKey, TValue>(Dictionary<TKey, TValue> cache, TKey key, Func<TKey, TValue> make) =>
        cache.TryGetValue(key, out var value) ? value : cache[key] = make(key);

    // One for each product of parameters, with no loops yet.
    private static List<Diagram> Prefactors(Scalar coefficient) =>
    [
        .. coefficient.ByParameters().Select(part => new Diagram(part.Constant.ToComplex(), Repeat(part.Powers, 1), [])
        {
            Divisors = Repeat(part.Powers, -1),
            ExactCoefficient = part.Constant.ToString(),
        }),
    ];

    private static ImmutableArray<string> Repeat(Sequence<Power> powers, int sign) =>
        [.. powers.SelectMany(power => Enumerable.Repeat(power.Parameter, Math.Max(0, sign * power.Exponent)))];

    private IEnumerable<Diagram> Round((Traces Traces, Scalar Coefficient) term)
    {
        ImmutableArray<Loop> product =
        [
            .. term.Traces.Loops.Select(loop =>
                Cached(loops, loop, corners => new([.. corners.Select(corner => corner.ToVertex())]))),
        ];
        return Cached(prefactors, term.Coefficient, Prefactors).Select(diagram => diagram with { Loops = product });
    }
}
