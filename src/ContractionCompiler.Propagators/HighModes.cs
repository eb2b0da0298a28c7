using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Solvers;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Propagators;

/// <summary>
/// v = (H⁻¹ - Σ u u†/λ) η / hits: what the low modes leave of the propagator. For exact modes that is
/// H⁻¹ (1 - P_low) η / hits, and for inexact ones it makes up their error, so the sum of the two parts has no bias.
/// </summary>
internal sealed class HighModes<TSingle, TDouble>(
    Quark<TSingle, TDouble> quark, LowModes<TDouble> lowModes, VectorRecipe recipe, PropagatorSettings settings)
    where TSingle : unmanaged, ILanes<TSingle>
    where TDouble : unmanaged, ILanes<TDouble>
{
    private readonly MixedPrecisionSolver<TSingle, TDouble> solver = quark.CreateSolver(lowModes);
    private readonly Field<TDouble> source = new(quark.Board.All), v = new(quark.Board.All);

    /// <summary>The v of consecutive noise modes, one in each lane. The next call overwrites them.</summary>
    public Field<TDouble> Solve(Noise noise, int firstMode)
    {
        noise.Dilute(firstMode, quark.Board, source);
        var overlaps = lowModes.Overlaps(source);
        source.MultiplyByGamma5();
        solver.Solve(source, v, settings.Residual, settings.MaxIterations);
        lowModes.AddTo(v, overlaps, lambda => -1 / lambda);

        if (recipe.LowModeFactors is (var a, not 0 and var b))
        {
            // The rotation: v ← a v - b γ5 (1 - P_low) η.
            source.MultiplyByGamma5();
            lowModes.AddTo(source, overlaps, _ => -1);
            source.MultiplyByGamma5();
            v.Sites.ForEach(chunk => v[chunk].ScaleAndAdd(TDouble.Of(a), TDouble.Of(-b), source[chunk]));
        }

        if (settings.Hits > 1)
        {
            v.Scale(TDouble.Of(1.0 / settings.Hits));
        }

        return v;
    }
}
