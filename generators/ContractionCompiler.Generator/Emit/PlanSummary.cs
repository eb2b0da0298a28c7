using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The field kernels in words, for <c>wickc explain</c> and for the head of the generated kernels.</summary>
internal static class PlanSummary
{
    public static IEnumerable<string> Of(Plan plan) => plan.Kernels.SelectMany(kernel => Of(kernel).Append(""));

    public static IEnumerable<string> Of(KernelPlan kernel) =>
    [
        kernel.IsElemental
            ? $"Elementals: {kernel.Fields.Select(field => field.Momentum).Distinct().Count()}, each for four slices "
                + "at once, whose eigenvectors stand in for the spins."
            : $"Meson fields from the W of \"{kernel.W}\" and the V of \"{kernel.V}\": {kernel.Fields.Length}.",
        .. StepsOn("rows", kernel.WSteps),
        .. StepsOn("columns", kernel.VSteps),
        $"They take {3 * kernel.Sums.Sum(sum => sum.Terms.Length)} complex products at a site. Summed over colour"
            + (kernel.Basis.Partner == 0 ? "," : ", after a change of spin basis,"),
        .. kernel.Sums.Select((sum, n) => $"    S{n} = {Formula.Of(sum)}, {Method(sum.Fourier)}"),
        "so that",
        .. kernel.Gammas.Select(gamma =>
            $"    w† {Formula.Of(gamma)} v = "
            + Formula.Sum(kernel.Weights(gamma).Select((weight, n) => (weight, $"S{n}")))),
    ];

    private static IEnumerable<string> StepsOn(string side, StepSum steps) =>
        steps.Equals(QuarkFields.Plain)
            ? []
            : [$"The vectors of the {side} first go through {QuarkFieldNames.Describe(steps)}."];

    private static string Method(FourierPlan fourier) =>
        fourier.Harmonics is [{ X: 0, Y: 0, Z: 0 }] ? "as a plain matrix product"
        : fourier.IsPlainAlongX ? $"as a plain product along x, then against {fourier.Harmonics.Length} real waves"
        : $"against {fourier.Harmonics.Length} real waves, one axis at a time";
}
