using ContractionCompiler.Specs;

namespace ContractionCompiler.Runtime.Tests;

/// <summary>That plans are cheap. That they are right is tested against the naive Wick sum.</summary>
public sealed class PlanningTests
{
    private static readonly Lattice Paper = new(24, 24, 24, 48);
    private static readonly ModeCount PapersModes = new(240, Hits: 1);
    private static readonly ContractionOptions Unblocked = Inputs.OnCpu with { MemoryBudget = long.MaxValue };

    // Each of the 41 ππ operators has four terms, and serves as a sink and as a source.
    [Fact]
    public void EachPionPairOfThePaperIsMultipliedOnce() =>
        Assert.Equal(41 * 4, TimelikePion.Contractions.Estimate(Paper, PapersModes, Unblocked).Steps.ProductsOnASlice);

    // The bounds are what laphnn/contraction_optimizer finds.
    [Fact]
    public void ThreePionsShareTheirProductsAndTraces()
    {
        var (different, identical) = (WorkOnAPair.OfDifferentPions(), WorkOnAPair.OfIdenticalPions());
        Assert.InRange(different.Products, 9, 21);
        Assert.InRange(different.Traces, 1, 39);
        Assert.InRange(identical.Products, 120, 360);
        Assert.InRange(identical.Traces, 1, 450);
    }

    // Two products for each pair of times with t ≥ t0, on the 252 modes that are live and not on all 528.
    [Fact]
    public void CrossedLoopsComputeOnlyTheColumnsAndTimesThatAreRead()
    {
        var cost = IdenticalPions.Contractions.Estimate(Paper, PapersModes, Unblocked);
        Assert.InRange(cost.DiagramFlops / (2 * 8.0 * 252 * 252 * 252 * (48 * 49 / 2)), 1, 1.02);
    }

    [Fact]
    public void AFewSourceSlicesCostAFewSlicesWorth()
    {
        ContractionCost Cost(ContractionProgram program, SourceSlices sources) =>
            program.Estimate(Paper, PapersModes, Unblocked with { Sources = sources });
        double Share(ContractionProgram program, Func<ContractionCost, double> measure) =>
            measure(Cost(program, SourceSlices.Every(12))) / measure(Cost(program, SourceSlices.All));

        Assert.Equal(1.0 / 12, Share(DifferentPions.Contractions, cost => cost.DiagramFlops), 0.001);
        Assert.InRange(Share(ThreePoint.Contractions, cost => cost.DiagramFlops), 0.01, 1.0 / 12 + 0.001);
        Assert.InRange(Share(ThreePoint.Contractions, cost => cost.FieldBytes), 0.01, (1 + 2.0 / 12) / 3 + 0.001);
    }
}
