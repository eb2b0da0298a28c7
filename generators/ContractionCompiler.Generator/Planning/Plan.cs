using System.Collections.Immutable;
using ContractionCompiler.Generator.Wick;

namespace ContractionCompiler.Generator.Planning;

/// <summary>How a spec's diagrams are computed, on any hardware. Every emitter works from this.</summary>
internal sealed record Plan(ImmutableArray<KernelPlan> Kernels, ImmutableArray<PlannedMatrix> Matrices)
{
    public static Plan For(ImmutableArray<ContractedMatrix> matrices)
    {
        var loops = new LoopPlanner();
        var planned = matrices.Select(loops.Plan).ToImmutableArray();
        var fields = new ChainPlanner(loops.Sums).Resolve();
        var kernels = fields
            .GroupBy(field => (field.W, field.V))
            .Select(group => SpinPlanner.Plan([.. group]));
        return new Plan([.. kernels], planned);
    }
}
