namespace ContractionCompiler.Analysis;

/// <summary>How far the results of a P-wave analysis move if there is an F wave with k⁷ cot δ₃ = 1/a₃.</summary>
/// <param name="Degrees">δ₃ at the highest fitted level.</param>
/// <param name="Before">The fit without it.</param>
/// <param name="After">The fit to the same levels with it.</param>
public sealed record FWaveShift(double Degrees, PhaseFit Before, PhaseFit After)
{
    /// <summary>The factor by which |F_π| changes at each fitted level above threshold.</summary>
    public IReadOnlyList<(ScatteringLevel Level, double Factor)> FormFactors { get; init; } = [];

    /// <summary>The form-factor fits without it and with it, if one was given.</summary>
    public (FormFactorFit Before, FormFactorFit After)? Curves { get; init; }
}

/// <summary>The stage that tries the F wave which a P-wave analysis neglects.</summary>
public static class FWaveShifts
{
    /// <summary>Fits the spectrum again, with δ₃ as given at its highest level and falling as k⁷ below.</summary>
    /// <exception cref="AnalysisException">That fit failed.</exception>
    public static FWaveShift FWaveShift(this PhaseFit fit, double degrees) => fit.Log.Record(Shift(fit, degrees));

    /// <summary>The same, and then the form factor again, with the Lellouch-Lüscher factor of both waves.</summary>
    /// <exception cref="AnalysisException">One of those fits failed.</exception>
    public static FWaveShift FWaveShift(this FormFactorFit fit, double degrees)
    {
        var shift = Shift(fit.Points.Phase, degrees);
        ScatteringLevel Scaled(ScatteringLevel level)
        {
            var factor = shift.FormFactors.FirstOrDefault(each => each.Level.Label == level.Label, (level, 1)).Item2;
            return level with
            {
                FormFactor = level.FormFactor is null ? null : level.FormFactor * factor,
                Element = level.Element is { } element
                    ? element with { Squared = element.Squared * (factor * factor) }
                    : null,
            };
        }

        var after = new FormFactorPoints(shift.After, [.. fit.Points.Levels.Select(Scaled)]).FitFormFactor(fit.Model);
        return shift.Before.Log.Record(shift with { Curves = (fit, after) });
    }

    private static FWaveShift Shift(PhaseFit fit, double degrees)
    {
        if (!(Math.Abs(degrees) is > 0 and < 90))
        {
            throw new InputException(Invariant($"δ₃ is {degrees}°, but it must be between -90° and 90°, and not 0."));
        }

        var (spectrum, before) =
            (fit.Spectrum, fit.Scattering ?? throw new AnalysisException("This phase shift was not fitted."));
        var k2 = before.Fitted.Max(level => new TwoPions(spectrum.PionMass.Value).MomentumSquared(level.S(0)));
        var cotangent = Math.Pow(k2, 3.5) / Math.Tan(double.DegreesToRadians(degrees));
        var amplitude = new Amplitude(before.Amplitude.Waves[0], new(3, [PhaseModel.Pions], [[_ => cotangent]]))
        {
            Free = before.Amplitude.Free,
        };

        // What the second fit has to say stays out of the report.
        var quiet = new Spectrum(new(fit.Log.Resampling, fit.Log.Parameters), spectrum.PionMass, spectrum.Levels);
        var search = new SpectrumFit(quiet.Mesons, amplitude);
        var after = search.Resample(search.Settle([before.ValuesIn(0)]))
            ?? throw new AnalysisException("The spectrum could not be fitted with an F wave.");
        var factors = before.Fitted.Zip(before.Solve(0), after.Solve(0))
            .Select(each => (Level: each.First, Factor: Conversion(each.Third) / Conversion(each.Second)))
            .Where(each => each.Level.Delta is not null && double.IsFinite(each.Factor));
        return new(degrees, fit, PhaseFit.Of(quiet, fit.Model, after, fit.IsCouplingHeld ? fit.Coupling.Value : null))
        {
            FormFactors = [.. factors],
        };
    }

    // |F_π|/|⟨0|j|n⟩|.
    private static double Conversion(SolvedLevel? level) => level is (var s, var condition, var amplitude, { } root)
        ? amplitude.Rescatter(amplitude.Amplitude.Waves[0], s, [1])[0].Magnitude
            / Math.Abs(CurrentWeights.Of(condition, amplitude, root, CurrentComponent.Space)[0].Weight)
        : double.NaN;
}
