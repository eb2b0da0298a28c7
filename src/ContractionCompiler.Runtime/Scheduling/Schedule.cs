using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>
/// The steps of a pass, which are taken for each tile of times. This is what runs, and what is costed.
/// </summary>
/// <param name="Pass">The pass.</param>
/// <param name="Costs">The tiles, and what each step costs on them.</param>
/// <param name="Steps">The steps.</param>
/// <param name="Workers">Those who take the tiles, side by side.</param>
/// <param name="PeakBytes">The most that their matrices take together.</param>
internal sealed record Schedule(
    Pass Pass, Workload.TileCosts Costs, List<Step> Steps, IReadOnlyList<IAlgebra> Workers, long PeakBytes)
{
    public double Flops { get; } = Steps.Sum(Costs.Flops);
}
