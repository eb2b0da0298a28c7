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
    private readonly MixedPrecisionSolver<TSingle, TDouble> solver = quark.CreateSolver();
    private readonly Field<TDouble> source = new(quark.Board.All), v = new(quark.Board.All);
    private readonly Lazy<Field<TDouble>> scratch = new(() => new Field<TDouble>(quark.Board.All));

    /// <summary>The v of consecutive noise modes, one in each lane. The next call overwrites them.</summary>
    public Field<TDouble> Solve(Noise noise, int firstMode)
    {
        noise.Dilute(firstMode, quark.Board, source);
        var overlaps = lowModes.Overlaps(source);
        Deflate(overlaps);
        solver.Solve(source, v, settings.Residual, settings.MaxIterations);

        var (a, b) = recipe.LowModeFactors;
        if (b != 0)
        {
            // v ← a v - b γ5 (1 - P_low) η
            noise.Dilute(firstMode, quark.Board, source);
            lowModes.AddTo(source, overlaps, _ => -1);
            v.Sites.ForEach(chunk =>
            {
                source[chunk].MultiplyByGamma5();
                v[chunk].ScaleAndAdd(TDouble.Of(a), TDouble.Of(-b), source[chunk]);
            });
        }

        if (settings.Hits > 1)
        {
            v.Scale(TDouble.Of(1.0 / settings.Hits));
        }

        return v;
    }

    // Turns η into γ5 η - D Σ u u†η/λ, which has no low modes left to slow the solver.
    private void Deflate(ComplexLanes<TDouble>[] overlaps)
    {
        source.Sites.ForEach(chunk => source[chunk].MultiplyByGamma5());
        if (recipe.LowModes > 0)
        {
            v.Clear();
            lowModes.AddTo(v, overlaps, lambda => 1 / lambda);
            quark.Dirac.Apply(v, scratch.Value, chunk => source[chunk].Add(TDouble.Of(-1), scratch.Value[chunk]));
        }
    }
}
