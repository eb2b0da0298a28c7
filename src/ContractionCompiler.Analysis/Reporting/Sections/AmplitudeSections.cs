namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The parts of a report about amplitudes, in any wave and channel.</summary>
internal sealed class AmplitudeSections(Logbook log)
{
    private const int TableEnergies = 20;

    private const string OnVolumes = """
        The spectrum against the side of the box. Level lines are thresholds, and pale points were not fitted. The
        curves have the masses of the first volume.
        """;

    private Scale Scale => log.Scale;

    public IEnumerable<Block> Scattering()
    {
        var fits = log.All<AmplitudeFit>().ToList();
        return
            from spectrum in log.All<MesonLevels>()
            where spectrum.Levels.Count > 0
            let fit = fits.Find(each => each.Levels == spectrum.Levels)
            from block in Waves(spectrum, fit).Concat(Volumes(spectrum, fit)).Concat(fit is null ? [] : Results(fit))
            select block;
    }

    /// <summary>What the figures of a P-wave analysis do not show already.</summary>
    public Block[] Rho()
    {
        if (log.All<PhaseFit>().FirstOrDefault()?.Scattering is not { } fit)
        {
            return [];
        }

        var plots = new WavePlots(fit.Spectrum, fit, fit.Amplitude.Waves[0], ElasticPoint.Of(fit.Spectrum, fit));
        return [new Figures(plots.Cotangent(), AmplitudePlots.Poles(fit)), .. Volumes(fit.Spectrum, fit)];
    }

    public IEnumerable<Block> FormFactors()
    {
        foreach (var fit in log.All<CurrentFit>())
        {
            var sources = fit.Scattering.Amplitude.Sources;
            var plots = sources.Select(source => AmplitudePlots.FormFactor(fit, source));
            var columns = sources.Select(source => new Column<double>(
                $"|F|, {AmplitudePlots.Kind(source)}, {source.Channel.Name}", s => Text.Of(fit.Modulus(source, s))));
            yield return new Figures([.. plots, AmplitudePlots.MatrixElements(fit)]);
            yield return Quality("current-fit", "The fit to the matrix elements", fit.Quality);
            yield return AlongEnergy("form-factors", "The fitted form factors", fit.Scattering, columns);
        }
    }

    private static Table Quality(string name, string caption, FitQuality quality) =>
        Table.Of(name, caption, [quality], Table.Quality<FitQuality>(each => each));

    private static Block[] Volumes(MesonLevels spectrum, AmplitudeFit? fit) =>
        [new Prose(OnVolumes), new Figures(VolumePlots.Of(spectrum, fit))];

    private static IEnumerable<Block> Waves(MesonLevels spectrum, AmplitudeFit? fit)
    {
        var points = ElasticPoint.Of(spectrum, fit);
        return
            from wave in spectrum.Amplitude.Waves
            where fit is not null || points.Exists(point => point.Wave == wave)
            let plots = new WavePlots(spectrum, fit, wave, points)
            select wave.Channels.Count > 1 && fit is not null
                ? new Figures(plots.Phases(), plots.Cotangent(), plots.Inelasticity())
                : new Figures(plots.Phases(), plots.Cotangent());
    }

    private static IEnumerable<Column<double>> PhaseColumns(AmplitudeFit fit, PartialWave wave)
    {
        foreach (var channel in wave.Channels)
        {
            var name = fit.Amplitude.Channels.Count > 1 ? $"{wave.Letter}, {channel.Name}" : $"{wave.Letter}";
            Estimate? Eta(double s) => fit.Inelasticity(wave, channel, s) is { Value: < 1 - 1e-9 } eta ? eta : null;
            yield return new($"δ {name} (°)", s => Text.Of(fit.Phase(wave, channel, s), ScatteringPlots.Degrees));
            yield return new($"η {name}", s => wave.Channels.Count > 1 ? Text.Of(Eta(s)) : "");
        }
    }

    private Block[] Results(AmplitudeFit fit) =>
    [
        new Figures(fit.Poles.Count > 0 ? [AmplitudePlots.Poles(fit)] : []),
        Poles(fit),
        Quality("amplitude-fit", "The fit to the spectrum", fit.Quality),
        AlongEnergy("phases", "The fitted amplitude", fit, fit.Amplitude.Waves.SelectMany(w => PhaseColumns(fit, w))),
    ];

    private Table Poles(AmplitudeFit fit) => Table.Of(
        "poles",
        "Poles, near which t = c c/(s₀ − s)",
        fit.Poles,
        [
            new("Wave", pole => $"{pole.Wave.Letter}"),
            new("Sheet", pole => $"{pole.Sheet}"),
            new("Kind", pole => pole.Kind),
            new(Text.WithUnit("M", Scale.EnergyUnit), pole => Text.Of(Scale.InMeV(pole.Mass))),
            new(Text.WithUnit("Γ", Scale.EnergyUnit), pole =>
                pole.Width.Value > 0 ? Text.Of(Scale.InMeV(pole.Width)) : ""),
            .. fit.Amplitude.Channels.Select(channel => new Column<FittedPole>(
                Text.WithUnit($"|c| to {channel.Name}", Scale.EnergyUnit),
                pole => pole.Wave.PlaceOf(channel) is >= 0 and var a ? Text.Of(Scale.InMeV(pole.Couplings[a])) : "")),
        ]);

    // Its rows are at round energies, from threshold to the highest fitted level.
    private Table AlongEnergy(string name, string caption, AmplitudeFit fit, IEnumerable<Column<double>> columns)
    {
        var low = Scale.MeV * fit.In(0).LowestThreshold;
        var high = Math.Max(1.02 * low, Scale.MeV * fit.Fitted.Max(level => level.Energy.Value));
        var decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / TableEnergies)));
        var step = decade * ((double[])[1, 2, 5, 10]).First(n => n * decade * TableEnergies >= high - low);
        var energies = Enumerable.Range((int)(low / step + 1.01), TableEnergies)
            .Select(n => n * step)
            .TakeWhile(energy => energy <= high);
        return Table.Of(
            name,
            caption,
            energies.Select(energy => Math.Pow(energy / Scale.MeV, 2)),
            [new(Text.WithUnit("E*", Scale.EnergyUnit), s => Invariant($"{Math.Sqrt(s) * Scale.MeV:G6}")), .. columns]);
    }
}
