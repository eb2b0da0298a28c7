namespace ContractionCompiler.Analysis;

/// <summary>The two-pion part of the muon's (g-2)/2 in infinite volume, from threshold up to an energy.</summary>
public sealed record TwoPionAnomaly(FormFactorCurve Curve, double UpTo, Estimate Value);

/// <summary>
/// The vector correlator G(t) = Σn |⟨0|j|n⟩|² e^(-En t) at long times, rebuilt from its lowest levels.
/// </summary>
/// <param name="Levels">The levels at rest.</param>
/// <param name="Current">The name of the current.</param>
/// <param name="States">The energy and |⟨0|j|n⟩|² of each level in the sum.</param>
/// <param name="Anomaly">Their part of the muon's (g-2)/2 in this box; null without aInverse.</param>
public sealed record VectorTail(
    Levels Levels, string Current, IReadOnlyList<(Estimate Energy, Estimate Overlap)> States, Estimate? Anomaly)
{
    /// <summary>
    /// G(t) from the lowest <paramref name="states"/> levels, with their images around the time direction.
    /// </summary>
    public Estimate At(int t, int states) => Levels.Log.Resampling.Estimate(
        k => States.Take(states).Sum(
            state => state.Overlap[k] * Levels.Correlator.Measured.Shape(k, state.Energy[k], t)));
}

/// <summary>The stages for the leading hadronic part of the muon's anomaly, a = (α²/3π²) ∫ K(s) R(s) ds/s.</summary>
public static class MuonAnomaly
{
    private const double Alpha = 1 / 137.035999;
    private const double MuonMassInMeV = 105.6583755;

    private static readonly (double Point, double Weight)[] KernelNodes = [.. Quadrature.Around(1, 0, 1)];

    /// <summary>K = ∫ dx x²(1 - x)/(x² + (1 - x) s/m²) from 0 to 1, as a function of s/m_μ².</summary>
    public static double Kernel(double ratio)
    {
        var sum = 0.0;
        foreach (var (x, weight) in KernelNodes)
        {
            sum += weight * x * x * (1 - x) / (x * x + (1 - x) * ratio);
        }

        return sum;
    }

    /// <summary>Integrates R = ¼ (1 - 4m_π²/s)^(3/2) |F_π|² over the energies that the fit covers.</summary>
    /// <exception cref="AnalysisException">The scale is unknown.</exception>
    public static TwoPionAnomaly TwoPionAnomaly(this FormFactorFit fit) => fit.Points.Phase.Log.Record(Integrate(fit));

    /// <summary>Sums the levels of a matrix at rest. Each adds 8α² |⟨0|j|n⟩|² K(En²)/En³ to the anomaly.</summary>
    /// <exception cref="AnalysisException">No level has a matrix element.</exception>
    public static VectorTail RebuildTail(this Levels set, string current)
    {
        set.UseAsCurrent(current);
        if (set.Correlator.Frame.Squared != 0 || !set.Correlator.Measured.Operators.Contains(current))
        {
            throw new InputException($"{set.Name}: the tail is rebuilt from a measured current at rest.");
        }

        List<(Estimate Energy, Estimate Overlap)> states = [.. set.Found
            .Where(level => level.Overlaps.ContainsKey(current))
            .Select(level => (level.Energy, level.Overlaps[current]))];
        if (states.Count == 0)
        {
            throw new AnalysisException($"{set.Name}: no level has a matrix element, so the tail is not rebuilt.");
        }

        var (log, resampling) = (set.Log, set.Log.Resampling);
        var anomaly = log.Scale.InverseSpacing is null ? null : resampling.TryEstimate(k => states.Sum(state =>
            OfLevel(state.Energy[k], state.Overlap[k] * log.OverlapUnit,
                MuonMassInMeV / log.Scale.In(resampling, k).MeV)));
        return set.Log.Record(new VectorTail(set, current, states, anomaly));
    }

    internal static double OfLevel(double energy, double overlap, double muonMass) =>
        8 * Alpha * Alpha * overlap * Kernel(Math.Pow(energy / muonMass, 2)) / Math.Pow(energy, 3);

    internal static TwoPionAnomaly Integrate(FormFactorCurve curve)
    {
        double Muon(int k) => MuonMassInMeV / curve.Scale.In(curve.Resampling, k).InverseSpacing
            ?? throw new AnalysisException("The muon's g-2 needs aInverse, to put its mass in lattice units.");
        var value = curve.Resampling.TryEstimate(k => Integrate(curve.In(k), curve.PhaseIn(k), curve.HighestS, Muon(k)))
            ?? throw new AnalysisException("The form factor is undefined on too many samples for the muon's g-2.");
        return new TwoPionAnomaly(curve, Math.Sqrt(curve.HighestS), value);
    }

    // In the variable k the integrand is smooth at threshold: ds = 8k dk, and R = 2k³ |F|²/s^(3/2).
    internal static double Integrate(
        Func<double, double> formFactor, PhaseShift phase, double highestS, double muonMass)
    {
        double Momentum(double s) => Math.Sqrt(Math.Max(0, phase.Pions.MomentumSquared(s)));
        var nodes = Quadrature.Around(Momentum(phase.RhoMass * phase.RhoMass), 0, Momentum(highestS));
        return Alpha * Alpha / (3 * Math.PI * Math.PI) * nodes.Sum(node =>
        {
            var (k, s) = (node.Point, phase.Pions.Threshold + 4 * node.Point * node.Point);
            var ratio = 2 * Math.Pow(k * k / s, 1.5) * Math.Pow(formFactor(s), 2);
            return node.Weight * 8 * k / s * Kernel(s / (muonMass * muonMass)) * ratio;
        });
    }
}
