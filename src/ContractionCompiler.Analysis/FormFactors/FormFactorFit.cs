namespace ContractionCompiler.Analysis;

/// <summary>A model fitted to the lattice |F_π|, at the m_ρ and g of the spectrum.</summary>
public sealed class FormFactorFit : FormFactorCurve
{
    internal FormFactorFit(
        FormFactorPoints points, FormFactorModel model, Fit fit, IReadOnlyList<(ScatteringLevel, Estimate)> departures)
        : base(model, points.Phase.Log.Resampling, points.Phase.In, fit, points.Phase.Log.Scale)
    {
        (Points, Departures) = (points, departures);
        HighestS = Departures.Max(point => point.Level.S(0));
    }

    /// <summary>The points.</summary>
    public FormFactorPoints Points { get; }

    /// <summary>The model's y(s) at each fitted level.</summary>
    internal IReadOnlyList<(ScatteringLevel Level, Estimate Y)> Departures { get; }
}

/// <summary>The stage that fits a form-factor model.</summary>
public static class FormFactorFits
{
    /// <summary>Fits the departure of the points from the model's baseline, or the amplitudes behind them.</summary>
    /// <exception cref="AnalysisException">The ρ is bound, or the points are too few.</exception>
    public static FormFactorFit FitFormFactor(this FormFactorPoints points, FormFactorModel model)
    {
        var (phase, resampling) = (points.Phase, points.Phase.Log.Resampling);
        var failure = $"The form-factor fit ({model.Name}) is not made, so it gives no charge radius:";
        if (phase.IsBound)
        {
            throw new AnalysisException($"{failure} the model needs a ρ above the two-pion threshold.");
        }

        var baselines = Enumerable.Range(0, resampling.Columns).Select(k => model.Baseline(phase.In(k))).ToArray();
        Estimate? Departure(ScatteringLevel level, Func<int, int> kinematics) => resampling.TryEstimate(k =>
        {
            var s = level.S(kinematics(k));
            return model.Departure(level.FormFactor![k] / baselines[kinematics(k)](s), s);
        });

        var isMeasured = points.Levels.Any(level => level.Element is not null);
        List<(ScatteringLevel Level, Estimate Y)> data = [.. points.Levels
            .Select(level => isMeasured ? AtFittedEnergy(level) : level)
            .Where(level => level is { IsFitted: true, FormFactor: not null })
            .Select(level => (Level: level, Y: Departure(level, k => k)!))
            .Where(point => point.Y is not null)];
        if (data.Count < Math.Max(1, model.Parameters))
        {
            throw new AnalysisException($"{failure} {data.Count} points are too few.");
        }

        // A table without samples lacks the correlation of |F_π| with E*, which cancels much of their errors in y.
        // Its points are then weighted by the errors of |F_π| alone.
        var scatter = resampling.Kind == ResamplingKind.Linear
            ? data.Select(point => Departure(point.Level, _ => 0) ?? point.Y)
            : data.Select(point => point.Y);
        var fit = Fit.Linear(
            [.. data.Select(point => point.Y)],
            model.Parameters,
            (k, i, a) => model.Basis(a, data[i].Level.S(k), phase.RhoMass[k]),
            new Weights([.. scatter]));
        if (fit is not null && isMeasured && model.Parameters > 0)
        {
            fit = MatrixElementFit.Refine(
                data.ConvertAll(point => point.Level), phase, model, baselines, fit.Minimum.Parameters);
        }

        var quality = fit?.Quality ?? throw new AnalysisException($"{failure} the points do not determine it.");
        quality = phase.Log.Flag($"The form-factor fit ({model.Name})", quality)
            .RestingOn([phase.Quality, .. data.Select(point => point.Level.Quality)]);
        return phase.Log.Record(new FormFactorFit(points, model, fit with { Quality = quality }, data));
    }

    private static ScatteringLevel AtFittedEnergy(ScatteringLevel level) => level.Element is var (energy, squared, _)
        ? level with { Energy = energy, FormFactor = squared.Resampling.TryEstimate(k => Math.Sqrt(squared[k])) }
        : level with { FormFactor = null };
}
