namespace ContractionCompiler.Analysis;

/// <summary>
/// |⟨0|j|n⟩|², or |F_π|², from a level's measured amplitude, at the energy that the fitted model gives the level.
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

    /// <summary>|F_π|². Null if the level was not fitted, or if its solution is below threshold.</summary>
    public static MatrixElement? AtFittedEnergy(PhaseFit phase, ScatteringLevel level, string current)
    {
        if (level.Source is null || phase.Solution(level) is not { } s
            || Measure(level, current, s) is not { } measured)
        {
            return null;
        }

        double Factor(int k) => phase.Spectrum.Box(level.Irrep, k).LellouchLuscherFactor(s[k], phase.In(k));
        return s.Resampling.TryEstimate(k => measured.Squared[k] * Factor(k)) is { } squared
            ? measured with { Squared = squared }
            : null;
    }

    /// <summary>|⟨0|j|n⟩|² if the level lies at a model's s; null if that or its amplitude is not known.</summary>
    public static MatrixElement? Measure(ScatteringLevel level, string current, Estimate? s)
    {
        if (level.Source is not var (set, source) || source.Scan is null || s is null)
        {
            return null;
        }

        var (log, momentum, sink) = (set.Log, set.Log.Squared(set.Correlator.Frame), set.UseAsCurrent(current));
        var overlap = source.OverlapIfMoved(set.Correlator, sink, k => Math.Sqrt(s[k] + momentum) - source.Energy[k]);
        var amplitude = source.Scan.Combine(fit => fit.Amplitudes[sink]?.Value);
        return overlap is not null && amplitude is not null
            ? new(log.Resampling.Estimate(k => Math.Sqrt(s[k])), overlap * log.OverlapUnit, amplitude)
            : null;
    }

    /// <summary>Refits a model of F_π from a start.</summary>
    public static Fit? Refine(
        IReadOnlyList<ScatteringLevel> levels, PhaseFit phase, FormFactorModel model, Func<double, double>[] baselines,
        double[] start)
    {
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

        return Refine([.. levels.Select(level => level.Element!)], ModelIn, start);
    }

    /// <summary>Fits from a start, with weights that do not depend on how the points happened to fall.</summary>
    public static Fit? Refine(IReadOnlyList<MatrixElement> elements, Func<int, Fit.Model> modelIn, double[] start)
    {
        var (data, resampling) = (elements.Select(element => element.Squared).ToList(), elements[0].Squared.Resampling);
        var models = Enumerable.Range(0, resampling.Columns).Select(modelIn).ToArray();
        Weights WeightsAt(double[] p) => new([.. data.Select((squared, i) =>
            resampling.TryEstimate(k => Residual(elements[i], models[k](p)(i), k) + squared.Value) ?? squared)]);

        for (var round = 0; round < Reweightings; round++)
        {
            start = Fit.Minimise(data, 0, models[0], start, WeightsAt(start))?.Parameters ?? start;
        }

        return Fit.Nonlinear(data, k => models[k], start, WeightsAt(start));
    }

    // Taken in units of the amplitude, so that the noise of the conversion scales with the model, and not with the
    // point.
    private static double Residual(MatrixElement element, double expected, int k)
    {
        var (squared, amplitude) = (element.Squared, element.Amplitude);
        return (amplitude[k] - expected * amplitude[k] / squared[k]) * squared.Value / amplitude.Value;
    }
}
