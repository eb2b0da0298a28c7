using ContractionCompiler.Generator.Planning;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Emit;

/// <summary>A plan in words, for <c>wickc explain</c> and for the head of the generated kernels.</summary>
internal static class PlanSummary
{
    public static IEnumerable<string> Of(Plan plan)
    {
        var elements = plan.Matrices.SelectMany(matrix => matrix.Elements).ToList();
        var terms = elements.SelectMany(element => element.Terms).ToList();
        var loops = new HashSet<PlannedLoop>(terms.SelectMany(term => term.Loops, (_, shifted) => shifted.Loop));
        return
        [
            .. plan.Kernels.SelectMany(kernel => Of(kernel).Append("")),
            $"Wick diagrams: {elements.Sum(element => element.Wick.Diagrams.Length)}, summed into {terms.Count} terms.",
            $"    matrix products on each slice: {Products(loops)}",
            $"    loops at one end: {loops.Count(loop => loop.Factors[^1].End == End.Sink)}",
            "    loops that one matrix product gives for all pairs of times: "
                + $"{loops.Count(loop => loop.Factors is [_, { End: End.Source }])}",
            "    crossed loops, which need products for each pair of times: "
                + $"{loops.Count(loop => loop.Factors.Length > 2)}",
        ];
    }

    public static IEnumerable<string> Of(KernelPlan kernel) =>
    [
        $"Meson fields from the W of \"{kernel.W}\" and the V of \"{kernel.V}\": {kernel.Fields.Length}.",
        $"They take {3 * kernel.Sums.Sum(sum => sum.Terms.Length)} complex products at a site. Summed over colour"
            + (kernel.Basis.Partner == 0 ? "," : ", after a change of spin basis,"),
        .. kernel.Sums.Select((sum, n) => $"    S{n} = {Formula.Of(sum)}, {Method(sum.Fourier)}"),
        "so that",
        .. kernel.Gammas.Select(gamma =>
            $"    w† {Formula.Of(gamma)} v = "
            + Formula.Sum(kernel.Weights(gamma).Select((weight, n) => (weight, $"S{n}")))),
    ];

    /// <summary>The matrix products on each slice that the chains of some loops take.</summary>
    public static int Products(IEnumerable<PlannedLoop> loops)
    {
        var chains = new HashSet<SumChain>();
        loops.SelectMany(loop => loop.Factors).ToList().ForEach(factor => Collect(factor.Sum.Chain, chains));
        return chains.Sum(sum => sum.Terms.Count(term => term.Right is not null));
    }

    private static string Method(FourierPlan fourier) =>
        fourier.Harmonics is [{ X: 0, Y: 0, Z: 0 }] ? "as a plain matrix product"
        : fourier.IsPlainAlongX ? $"as a plain product along x, then against {fourier.Harmonics.Length} real waves"
        : $"against {fourier.Harmonics.Length} real waves, one axis at a time";

    private static void Collect(Chain? chain, HashSet<SumChain> found)
    {
        if (chain is SumChain sum && found.Add(sum))
        {
            foreach (var term in sum.Terms)
            {
                Collect(term.Left.Item, found);
                Collect(term.Right?.Item, found);
            }
        }
    }
}
