namespace ContractionCompiler.Analysis;

/// <summary>An amplitude, some of whose masses were measured on the ensemble. The others are parameters.</summary>
/// <param name="Amplitude">The model.</param>
/// <param name="Masses">The mesons' energies, by the names of their masses.</param>
public sealed record AmplitudeWithMasses(Amplitude Amplitude, IReadOnlyDictionary<string, Dispersion> Masses);

/// <summary>The stages that fit an amplitude to the levels of correlation matrices.</summary>
public static class AmplitudeFits
{
    /// <summary>Takes the mass of this name from a meson's correlator, on every sample.</summary>
    public static AmplitudeWithMasses WithMass(this Amplitude amplitude, string name, Dispersion mesons) =>
        new AmplitudeWithMasses(amplitude, new Dictionary<string, Dispersion>()).WithMass(name, mesons);

    /// <summary>Takes one more mass from a meson's correlator.</summary>
    public static AmplitudeWithMasses WithMass(this AmplitudeWithMasses model, string name, Dispersion mesons)
    {
        mesons.MassName ??= name;
        return model with { Masses = new Dictionary<string, Dispersion>(model.Masses) { [name] = mesons } };
    }

    /// <summary>Fits an amplitude whose masses are all given as parameters.</summary>
    /// <exception cref="AnalysisException">The fit failed.</exception>
    public static AmplitudeFit FitAmplitude(this IReadOnlyList<Levels> sets, Amplitude amplitude) =>
        sets.FitAmplitude(new AmplitudeWithMasses(amplitude, new Dictionary<string, Dispersion>()));

    /// <summary>
    /// Solves the quantisation condition for each level's energy, and fits those to the measured ones.
    /// </summary>
    /// <exception cref="AnalysisException">The fit failed.</exception>
    public static AmplitudeFit FitAmplitude(this IReadOnlyList<Levels> sets, AmplitudeWithMasses model)
    {
        var (log, (amplitude, measured)) = (sets[0].Log, model);
        foreach (var (name, mesons) in measured.Where(each => each.Value.IsBent))
        {
            log.Warn(
                name, $"the dispersion relation is bent (c² = {mesons.SpeedSquared}), which distorts the amplitude.");
        }

        var volume = new Volume(
            amplitude,
            log.Resampling.Exact(log.BoxSize),
            name => measured.GetValueOrDefault(name)?.Mass ?? log.Resampling.Exact(log.Parameters[name]));
        var levels = sets.SelectMany(set => set.InCentreOfMass(set.Irrep));
        var spectrum = MesonLevels.Of(log, amplitude, [.. levels.Select(level => level with { Volume = volume })]);
        return Fit(spectrum with { MassQualities = [.. measured.Values.Select(mesons => mesons.MassQuality)] });
    }

    /// <summary>A matrix's levels at E* = √(E² - P²).</summary>
    internal static IEnumerable<ScatteringLevel> InCentreOfMass(this Levels set, Irrep irrep)
    {
        foreach (var level in set.Found)
        {
            if (set.CentreOfMass(level) is { } energy)
            {
                yield return new(set.Name, level.Index, irrep, energy)
                {
                    Source = (set, level),
                    Quality = level.Quality,
                };
            }
            else
            {
                set.Log.Warn($"{set.Name} level {level.Index}", "E is less than the momentum, so there is no E*.");
            }
        }
    }

    /// <summary>
    /// Fits from the amplitude's own start or from one of some others, and judges and records the fit.
    /// </summary>
    internal static AmplitudeFit Fit(MesonLevels spectrum, params IEnumerable<double[]> otherStarts)
    {
        var (log, amplitude, levels) = spectrum;
        var count = levels.Count(level => level.IsFitted);
        if (count < Math.Max(1, amplitude.Free.Count) || amplitude.Free.Count == 0)
        {
            throw new AnalysisException($"The amplitude is not fitted: it has {amplitude.Free.Count} free parameters, "
                + $"and {count} of the levels can be used.");
        }

        var start = Amplitude.Starts(amplitude.Free, levels[0].Volume.In(0).Given, log.Parameters);
        var search = new SpectrumFit(spectrum, amplitude);
        var fit = search.Resample(search.Settle([start, .. otherStarts])) ?? throw new AnalysisException(
            "The fit of the amplitude to the spectrum failed. The levels may not determine all its parameters, or it "
            + "may need another start than --set "
            + $"{string.Join(" ", amplitude.Free.Zip(start, (free, value) => Invariant($"{free.Name}={value:G3}")))}.");
        fit.WarnOfNumbers();
        fit.Quality = log.Flag("The fit of the amplitude to the spectrum", fit.Quality)
            .RestingOn([.. spectrum.MassQualities, .. fit.Fitted.Select(level => level.Quality)]);
        return log.Record(fit);
    }
}
