namespace ContractionCompiler.Analysis;

/// <summary>A model of δ₁(s), fitted to a spectrum.</summary>
/// <param name="Spectrum">The levels.</param>
/// <param name="Model">The form that was fitted.</param>
/// <param name="RhoMass">m_ρ, where cot δ₁ = 0.</param>
/// <param name="Coupling">g_ρππ.</param>
/// <param name="Quality">χ² and its p-value.</param>
public sealed record PhaseFit(
    Spectrum Spectrum, PhaseModel Model, Estimate RhoMass, Estimate Coupling, FitQuality Quality)
{
    /// <summary>Whether g was held at a typical value, because the levels do not determine it.</summary>
    public bool IsCouplingHeld { get; init; }

    /// <summary>Whether the ρ lies below the two-pion threshold.</summary>
    public bool IsBound => RhoMass.Value <= 2 * Spectrum.PionMass.Value;

    /// <summary>The fit that it is a face of, unless it was made by hand.</summary>
    internal AmplitudeFit? Scattering { get; init; }

    internal Logbook Log => Spectrum.Log;

    /// <summary>The phase shift in one column.</summary>
    public PhaseShift In(int column) => Model.With(Spectrum.PionMass[column], RhoMass[column], Coupling[column]);

    /// <summary>The pole of the scattering amplitude.</summary>
    /// <exception cref="AnalysisException">None was found.</exception>
    public Pole FindPole() =>
        Pole.Of(Log.Resampling, In) ?? throw new AnalysisException("The fitted amplitude has no ρ pole.");

    /// <summary>The model's s for a level that was fitted, in every column, if that is above threshold.</summary>
    internal Estimate? Solution(ScatteringLevel level) =>
        Prediction(level) is null ? null : Scattering?.Solution(level);

    /// <summary>The model's s for a level that was fitted, if that is above threshold.</summary>
    internal double? Prediction(ScatteringLevel level) =>
        Scattering?.Prediction(level) is { } s && s > Math.Pow(2 * Spectrum.PionMass.Value, 2) ? s : null;

    internal static PhaseFit Of(Spectrum spectrum, PhaseModel model, AmplitudeFit fit, double? heldCoupling)
    {
        var coupling = heldCoupling is { } held ? spectrum.Log.Resampling.Exact(held) : fit.Values[1];
        return new(spectrum, model, fit.Values[0], coupling, fit.Quality)
        {
            IsCouplingHeld = heldCoupling is not null,
            Scattering = fit,
        };
    }
}

/// <summary>The pole √s = M - iΓ/2 on the second sheet. For a bound state it is on the first, and Γ = 0.</summary>
public sealed record Pole(Estimate Mass, Estimate Width)
{
    internal static Pole? Of(Resampling resampling, Func<int, PhaseShift> phaseIn)
    {
        var poles = Enumerable.Range(0, resampling.Columns).Select(k => phaseIn(k).Pole()).ToArray();
        return resampling.TryEstimate(k => poles[k].Real) is { } mass
            ? new Pole(mass, resampling.Estimate(k => 2 * Math.Abs(poles[k].Imaginary)))
            : null;
    }
}

/// <summary>The stage that fits a phase model.</summary>
public static class PhaseFits
{
    /// <summary>
    /// Solves the model for the energy of each level, and fits those to the measured ones. If the ρ is bound, where
    /// Gounaris-Sakurai is undefined, the effective-range form stands in for it, with a warning.
    /// </summary>
    /// <exception cref="AnalysisException">The fit failed.</exception>
    public static PhaseFit FitPhaseShift(this Spectrum spectrum, PhaseModel model)
    {
        var (log, search) = (spectrum.Log, new RhoSearch(spectrum, PhaseModel.EffectiveRange));
        if (model != PhaseModel.EffectiveRange && search.FindsBoundState)
        {
            log.Warn($"The ρ lies below the two-pion threshold, where the {model.Name} form is undefined. "
                + "The effective-range form is fitted in its place.");
        }
        else if (model != PhaseModel.EffectiveRange)
        {
            search = new RhoSearch(spectrum, model);
        }

        var fit = search.Solve() ?? throw new AnalysisException(
            $"The {model.Name} fit to the spectrum failed, so there is no m_ρ, and nothing that needs δ₁(s).");
        fit.Scattering!.WarnOfNumbers();
        var quality = log.Flag($"The {fit.Model.Name} fit to the spectrum", fit.Quality)
            .With(fit.IsCouplingHeld ? new Doubt("g held", "the levels do not determine g, which is held.") : null)
            .RestingOn([spectrum.PionQuality, .. fit.Scattering.Fitted.Select(level => level.Quality)]);
        return log.Record(fit with { Quality = quality });
    }
}
