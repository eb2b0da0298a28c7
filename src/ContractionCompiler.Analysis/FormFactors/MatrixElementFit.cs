namespace ContractionCompiler.Analysis;

/// <summary>
/// |F_π|² from a level's measured amplitude, at the energy that the fitted phase shift gives the level.
/// </summary>
internal sealed record MatrixElement(Estimate Energy, Estimate Squared, Estimate Amplitude);

/// <summary>
/// Fits a form factor to the amplitudes of the levels. A level's own energy is noisy, and enters |F_π| through e^(Et)
/// and a steep Lellouch-Lüscher factor; the fitted phase shift knows it far better. Close levels share their amplitude
/// in a way that is linear in |F_π|² but not in |F_π|. A fit to the points themselves is biased on both counts.
/// </summary>
internal static class MatrixElementFit
{
    private const int Reweightings = 2;

    /// <summary>Null if the level was not fitted, or if its solution is below threshold.</summary>
    public static MatrixElement? AtFittedEnergy(PhaseFit phase, ScatteringLevel level, string current)
    {
        if (level.Source is not var (set, source) || source.Scan is null || phase.Solution(level) is not { } s)
        {
            return null;
        }

        var (log, momentum) = (phase.Log, phase.Log.Squared(set.Correlator.Frame));
        var overlap = source.OverlapIfMoved(
            set.Correlator, set.UseAsCurrent(current), k => Math.Sqrt(s[k] + momentum) - source.Energy[k]);
        double Factor(int k) => phase.Spectrum.Box(level.Irrep, k).LellouchLuscherFactor(s[k], phase.In(k));
        var amplitude = source.Scan.Combine(fit => fit.Amplitudes[set.UseAsCurrent(current)]?.Value);
        return overlap is not null && amplitude is not null
            && log.Resampling.TryEstimate(k => log.OverlapUnit * overlap[k] * Factor(k)) is { } squared
            ? new(log.Resampling.Estimate(k => Math.Sqrt(s[k])), squared, amplitude)
            : null;
    }

    /// <summary>Refits from a start, with weights that do not depend on how the points happened to fall.</summary>
    public static Fit? Refine(
        IReadOnlyList<ScatteringLevel> levels, PhaseFit phase, FormFactorModel model, Func<double, double>[] baselines,
        double[] start)
    {
        var resampling = phase.Log.Resampling;
        var data = levels.Select(level => level.Element!.Squared).ToList();
        Fit.Model ModelIn(int k)
        {
            var points = levels
                .Select(level => level.S(k))
                .Select(s => (S: s, Baseline: baselines[k](s), Basis: BasisAt(s, phase.RhoMass[k])))
                .ToArray();
            return p => i =>
            {
                var (s, baseline, basis) = points[i];
                var departure = 0.0;
                for (var a = 0; a < p.Length; a++)
                {
                    departure += p[a] * basis[a];
                }

                return Math.Pow(baseline * model.Ratio(departure, s), 2);
            };
        }

        double[] BasisAt(double s, double rhoMass) =>
            [.. Enumerable.Range(0, model.Parameters).Select(a => model.Basis(a, s, rhoMass))];

        var models = Enumerable.Range(0, resampling.Columns).Select(ModelIn).ToArray();
        Weights WeightsAt(double[] p) => new([.. data.Select((squared, i) =>
            resampling.TryEstimate(k => Residual(levels[i], models[k](p)(i), k) + squared.Value) ?? squared)]);

        for (var round = 0; round < Reweightings; round++)
        {
            start = Fit.Minimise(data, 0, models[0], start, WeightsAt(start))?.Parameters ?? start;
        }

        return Fit.Nonlinear(data, k => models[k], start, WeightsAt(start));
    }

    // Taken in units of the amplitude, so that the noise of the conversion scales with the model, and not with the
    // point.
    private static double Residual(ScatteringLevel level, double expected, int k)
    {
        var (squared, amplitude) = (level.Element!.Squared, level.Element.Amplitude);
        return (amplitude[k] - expected * amplitude[k] / squared[k]) * squared.Value / amplitude.Value;
    }
}
