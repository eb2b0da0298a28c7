namespace ContractionCompiler.Analysis;

/// <summary>A pole √s = M - iΓ/2 of a fitted amplitude.</summary>
/// <param name="Wave">Its partial wave.</param>
/// <param name="Sheet">Its Riemann sheet.</param>
/// <param name="Mass">M.</param>
/// <param name="Width">Γ, which is 0 for a bound or a virtual state.</param>
/// <param name="Couplings">|c_a| for each channel of the wave. See <see cref="AmplitudePole"/>.</param>
public sealed record FittedPole(
    PartialWave Wave, Sheet Sheet, Estimate Mass, Estimate Width, IReadOnlyList<Estimate> Couplings)
{
    /// <summary>
    /// Poles are sought this far beyond the levels and the threshold, in masses of the lightest meson.
    /// </summary>
    private const double Margin = 0.5;

    internal string Kind => (Width.Value > 0, Sheet.IsPhysical) switch
    {
        (false, true) => "bound state",
        (false, false) => "virtual state",
        (true, false) => "resonance",
        (true, true) => "acausal",
    };

    /// <summary>The energies between which they are sought.</summary>
    internal static (double Low, double High) Range(AmplitudeFit fit)
    {
        var floor = Math.Sqrt(fit.Amplitude.Channels.Max(channel => fit.In(0).Mesons(channel).Lowest));
        var energies = fit.Fitted.Select(level => level.Energy.Value).Append(fit.In(0).LowestThreshold);
        var margin = Margin * fit.Fitted[0].Volume.LightestMass;
        return (Math.Max(energies.Min() - margin, floor), energies.Max() + margin);
    }

    internal static List<FittedPole> Of(AmplitudeFit fit)
    {
        var (low, high) = Range(fit);
        var poles =
            from wave in fit.Amplitude.Waves
            from central in fit.In(0).Poles(wave, low, high)
            select Follow(fit, wave, central);
        return [.. poles.OfType<FittedPole>()];
    }

    private static FittedPole? Follow(AmplitudeFit fit, PartialWave wave, AmplitudePole central)
    {
        var (log, name) = (fit.Log, $"The {wave.Letter} wave");
        var poles = Enumerable.Range(0, log.Resampling.Columns)
            .Select(k => new PoleSearch(fit.In(k), wave).Near(central.Energy, central.Sheet))
            .ToList();
        Estimate? Of(Func<AmplitudePole, double> part) =>
            log.Resampling.TryEstimate(k => poles[k] is { } pole ? part(pole) : double.NaN);

        var place = Invariant($"a pole near {central.Energy.Real * log.Scale.MeV:G4} on the sheet {central.Sheet}");
        List<Estimate> couplings =
            [.. wave.Channels.Select((_, a) => Of(pole => pole.Couplings[a].Magnitude)).OfType<Estimate>()];
        if ((Of(pole => pole.Energy.Real), Of(pole => 2 * Math.Abs(pole.Energy.Imaginary))) is not ({ } mass, { } width)
            || couplings.Count < wave.Channels.Count)
        {
            log.Warn(name, $"there is {place}, but many samples lack it, so it is not quoted.");
            return null;
        }

        if (central.Sheet.IsPhysical && width.Value > 0)
        {
            log.Warn(name, $"there is {place}, off the real axis. Causality forbids that, so the form fails there.");
        }

        return new(wave, central.Sheet, mass, width, couplings);
    }
}
