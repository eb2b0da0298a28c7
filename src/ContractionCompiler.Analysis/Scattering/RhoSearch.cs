namespace ContractionCompiler.Analysis;

/// <summary>Fits m_ρ and g to a spectrum with no start given, and holds g if the levels do not determine it.</summary>
internal sealed class RhoSearch(Spectrum spectrum, PhaseModel model)
{
    /// <summary>g hardly depends on the pion mass: it is near 6 in nature and on the lattice.</summary>
    private const double UsualCoupling = 6;

    /// <summary>For a bound ρ, which at the usual coupling is near or past the end of the model's solutions.</summary>
    private const double WeakCoupling = 3;

    /// <summary>The gain in χ² for which the other of the two is taken.</summary>
    private const double ClearGain = 4;

    private readonly SpectrumFit both = new(spectrum.Mesons, model.Amplitude);

    /// <summary>The central fit with g held: a robust start, and the result if the levels say nothing of g.</summary>
    private HeldSolution? Held => field ??= HoldCoupling();

    private CentralSolution? Free => field ??= Held is null ? null : both.Settle([[Held.RhoMass, Held.Coupling]]);

    /// <summary>Whether the levels put m_ρ below the two-pion threshold.</summary>
    public bool FindsBoundState => (Free?.Parameters[0] ?? Held?.RhoMass) <= 2 * spectrum.PionMass.Value;

    /// <summary>m_ρ and g; or m_ρ alone, with a warning, if the levels do not determine g; or null.</summary>
    public PhaseFit? Solve()
    {
        var free = both.Resample(Free) is { } fit ? PhaseFit.Of(spectrum, model, fit, heldCoupling: null) : null;
        var flaw = free is null ? "finds no stable minimum" : Flaw(free);
        if (flaw is null)
        {
            return free;
        }

        if (Held?.Search.Resample(Held.Solution) is not { } massAlone)
        {
            return null;
        }

        var held = PhaseFit.Of(spectrum, model, massAlone, Held.Coupling);
        spectrum.Log.Warn($"The levels do not determine g: the {model.Name} fit {flaw}. "
            + $"m_ρ is fitted with g held at {held.Coupling}, and all that follows assumes that value.");
        return held;
    }

    // Near the end of the bound solution χ² is far from a parabola, and the samples can agree on a g that the levels do
    // not single out. So χ² itself must rise on both sides.
    private string? Flaw(PhaseFit fit)
    {
        var g = fit.Coupling;
        double[] trials = [g.Value - 3 * g.Error, g.Value + 3 * g.Error, WeakCoupling, UsualCoupling];
        bool FitsAsWell(double other) => other > 0 && Math.Abs(other - g.Value) > 2.9 * g.Error
            && HoldAt(other, [fit.RhoMass.Value])?.Solution.ChiSquared < Free!.ChiSquared + ClearGain;
        return fit.Quality.Doubts.Contains(FitJudge.Boundary) ? "runs to the boundary at which its solutions end"
            : !g.IsDetermined ? "cannot tell it from zero"
            : fit.IsBound && trials.Any(FitsAsWell) ? "is about as good far outside its error"
            : null;
    }

    private HeldSolution? HoldCoupling()
    {
        var masses = spectrum.Mesons.TrialMasses;
        var (usual, weak) = (HoldAt(UsualCoupling, masses), HoldAt(WeakCoupling, masses));
        var (preferred, other) = weak?.RhoMass <= 2 * spectrum.PionMass.Value ? (weak, usual) : (usual, weak);
        var isWorse = other?.Solution.ChiSquared < preferred?.Solution.ChiSquared - ClearGain;
        return preferred is null || isWorse ? other : preferred;
    }

    private HeldSolution? HoldAt(double coupling, IEnumerable<double> masses)
    {
        var search = new SpectrumFit(spectrum.Mesons, model.Holding(coupling));
        return search.Settle(masses.Select(mass => new[] { mass })) is { } solution
            ? new(search, solution, coupling)
            : null;
    }

    private sealed record HeldSolution(SpectrumFit Search, CentralSolution Solution, double Coupling)
    {
        public double RhoMass => Solution.Parameters[0];
    }
}
