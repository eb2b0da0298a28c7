using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>Rounds exact elements into what the planner takes. Equal loops become one object.</summary>
internal sealed class Lowering
{
    private readonly Dictionary<Sequence<Corner>, Loop> loops = [];
    private readonly Dictionary<Scalar, List<Diagram>> prefactors = [];

    public ContractedMatrix Lower(
        string name, ImmutableArray<string> sinks, ImmutableArray<string> sources, IEnumerable<ExactElement> elements) =>
        new(name, sinks, sources, [.. elements.Select(Lower)]);

    // One for each product of parameters, with no loops yet.
    private static List<Diagram> Prefactors(Scalar coefficient) =>
    [
        .. coefficient.ByParameters().Select(part => new Diagram(part.Constant.ToComplex(), Factors(part.Powers), [])
        {
            ExactCoefficient = part.Constant.ToString(),
        }),
    ];

    private static ImmutableArray<string> Factors(Sequence<Power> powers) =>
    [
        .. powers.SelectMany(power =>
            Enumerable.Repeat((power.Exponent < 0 ? "1/" : "") + power.Parameter, Math.Abs(power.Exponent))),
    ];

    private Element Lower(ExactElement element) =>
        new(element.Sink, element.Source, [.. element.Final.SelectMany(Lower)]);

    private IEnumerable<Diagram> Lower((Traces Traces, Scalar Coefficient) term)
    {
        ImmutableArray<Loop> product =
        [
            .. term.Traces.Loops.Select(loop =>
                loops.GetOrAdd(loop, corners => new([.. corners.Select(corner => corner.ToVertex())]))),
        ];
        return prefactors.GetOrAdd(term.Coefficient, Prefactors).Select(diagram => diagram with { Loops = product });
    }
}
