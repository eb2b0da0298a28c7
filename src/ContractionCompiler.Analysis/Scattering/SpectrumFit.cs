namespace ContractionCompiler.Analysis;

/// <summary>
/// Fits a phase model to the energies themselves. E* and δ₁ lie on one curve, so their errors are fully correlated, and
/// a fit to the phases at fixed energies would be wrong.
/// </summary>
internal sealed class SpectrumFit(Spectrum spectrum, PhaseModel model)
{
    /// <summary>g hardly depends on the pion mass: it is near 6 in nature and on the lattice.</summary>
    private const double UsualCoupling = 6;

    /// <summary>For a bound ρ, which at the usual coupling is near or past the end of the model's solutions.</summary>
    private const double WeakCoupling = 3;

    /// <summary>The gain in χ² for which the other of the two is taken.</summary>
    private const double ClearGain = 4;

    private const int TrialMasses = 12;
    private const int MostReassignments = 4;

    private readonly SpectrumModel energies = new(spectrum, model);

    private IReadOnlyList<Estimate> Data => field ??= [.. energies.Levels.Select(level => level.Energy)];

    /// <summary>The central fit with g held: a robust start, and the result if the levels say nothing of g.</summary>
    private Solution? Held => field ??= Data.Count == 0 ? null : HoldCoupling();

    private Solution? Free => field ??= Held is null ? null : Settle([Held.RhoMass, Held.Coupling], null);

    /// <summary>Whether the levels put m_ρ below the two-pion threshold.</summary>
    public bool FindsBoundState => (Free ?? Held)?.RhoMass <= 2 * spectrum.PionMass.Value;

    /// <summary>m_ρ and g; or m_ρ alone, with a warning, if the levels do not determine g; or null.</summary>
    public PhaseFit? Solve()
    {
        var free = Resample(Free, null);
        var flaw = free is null ? "finds no stable minimum" : Flaw(free);
        if (flaw is null)
        {
            return free;
        }

        var held = Resample(Held, Held?.Coupling);
        if (held is not null)
        {
            spectrum.Log.Warn($"The levels do not determine g: the {model.Name} fit {flaw}. "
                + $"m_ρ is fitted with g held at {held.Coupling}, and all that follows assumes that value.");
        }

        return held;
    }

    // Near the end of the bound solution χ² is far from a parabola, and the samples can agree on a g that the levels do
    // not single out. So χ² itself must rise on both sides.
    private string? Flaw(PhaseFit fit)
    {
        var g = fit.Coupling;
        double[] trials = [g.Value - 3 * g.Error, g.Value + 3 * g.Error, WeakCoupling, UsualCoupling];
        bool FitsAsWell(double other) => other > 0 && Math.Abs(other - g.Value) > 2.9 * g.Error
            && Settle([fit.RhoMass.Value], other)?.ChiSquared < Free!.ChiSquared + ClearGain;
        return fit.Quality.Doubts.Contains(FitJudge.Boundary) ? "runs to the boundary at which its solutions end"
            : !g.IsDetermined ? "cannot tell it from zero"
            : fit.IsBound && trials.Any(FitsAsWell) ? "is about as good far outside its error"
            : null;
    }

    private Solution? HoldCoupling()
    {
        var (usual, weak) = (HoldAt(UsualCoupling), HoldAt(WeakCoupling));
        var (preferred, other) = weak?.RhoMass <= 2 * spectrum.PionMass.Value ? (weak, usual) : (usual, weak);
        return preferred is null || other?.ChiSquared < preferred.ChiSquared - ClearGain ? other : preferred;
    }

    private Solution? HoldAt(double coupling)
    {
        var (lowest, highest) = (Data.Min(energy => energy.Value), Data.Max(energy => energy.Value));
        var start = Enumerable.Range(0, TrialMasses)
            .Select(i => lowest + (1.3 * highest - lowest) * i / (TrialMasses - 1))
            .MinBy(mass => energies.Assign(mass, coupling).Cost);
        return Settle([start], coupling);
    }

    // Alternates between fitting and choosing branches until the two agree.
    private Solution? Settle(double[] start, double? heldCoupling)
    {
        var weights = new Weights(Data);
        Solution? solution = null;
        for (var round = 0; round < MostReassignments; round++)
        {
            var branches = energies.Assign(start[0], heldCoupling ?? start[1]).Branches;
            if (solution?.Branches.SequenceEqual(branches) == true
                || Fit.Minimise(Data, 0, energies.In(0, branches, heldCoupling), start, weights) is not { } minimum)
            {
                break;
            }

            start = minimum.Parameters;
            solution = new Solution(start[0], heldCoupling ?? start[1], branches, minimum.ChiSquared);
        }

        return solution;
    }

    private PhaseFit? Resample(Solution? solution, double? heldCoupling)
    {
        if (solution is null)
        {
            return null;
        }

        var resampling = spectrum.Log.Resampling;
        double[] start = heldCoupling is null ? [solution.RhoMass, solution.Coupling] : [solution.RhoMass];
        Fit.Model ModelIn(int column) => energies.In(column, solution.Branches, heldCoupling);

        // The model moves with m_π, so the weights come from the scatter of the residuals, not of the energies.
        var predictions = resampling.OverData(k => ModelIn(k)(start));
        var residuals = Data.Select(
            (energy, i) => resampling.TryEstimate(k => energy[k] - predictions[k](i) + energy.Value) ?? energy);
        if (Fit.Nonlinear(Data, ModelIn, start, new Weights([.. residuals])) is not { } fit)
        {
            return null;
        }

        var coupling = heldCoupling is { } held ? resampling.Exact(held) : fit.Parameters[1];
        return new PhaseFit(spectrum, model, fit.Parameters[0], coupling, fit.Quality)
        {
            IsCouplingHeld = heldCoupling is not null,
            Branches = [.. energies.Levels.Zip(solution.Branches)],
        };
    }

    private sealed record Solution(double RhoMass, double Coupling, int[] Branches, double ChiSquared);
}
