namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The parts of a report about infinite-volume results.</summary>
internal sealed class ResultSections(Logbook log, MeasuredFormFactor? measured)
{
    public IEnumerable<Block> PhaseShift()
    {
        static Figures Show(Spectrum spectrum, PhaseFit? fit) =>
            new(ScatteringPlots.Phases(spectrum, fit), ScatteringPlots.Levels(spectrum, fit));

        var fits = log.All<PhaseFit>().ToList();
        return fits.Count == 0
            ? log.All<Spectrum>().Where(spectrum => spectrum.Levels.Count > 0).Select(spectrum => Show(spectrum, null))
            : [.. fits.Select(fit => Show(fit.Spectrum, fit)), SpectrumFits(fits)];
    }

    public IEnumerable<Block> FormFactor()
    {
        var unfitted = log.All<FormFactorPoints>()
            .Except(log.All<FormFactorFit>().Select(fit => fit.Points))
            .Where(points => points.Levels.Any(level => level.FormFactor is not null));
        foreach (var points in unfitted)
        {
            yield return new Figures(FormFactorPlots.Modulus(points, null, measured));
        }

        foreach (var fit in log.All<FormFactorFit>())
        {
            yield return new Heading(fit.Model.Name);
            yield return new Figures(
                FormFactorPlots.Modulus(fit.Points, fit, measured), FormFactorPlots.Departure(fit));
        }

        if (log.All<MeasuredFit>().Any())
        {
            yield return new Heading("Measured data");
            yield return new Figures([.. log.All<MeasuredFit>().Select(FormFactorPlots.Measured)]);
        }

        yield return FormFactorFits();
    }

    public IEnumerable<Block> Tails() => log.All<VectorTail>()
        .Where(tail =>
            tail.Levels.Correlator.Measured.IndexOf(tail.Current) < tail.Levels.Correlator.Measured.BasisSize)
        .Select(tail => new Figures(LevelPlots.Tail(tail)));

    private Table SpectrumFits(List<PhaseFit> fits) => Table.Of(
        "spectrum-fits",
        "Fits to the spectrum",
        fits,
        [
            new("Model", fit => fit.Model.Name),
            new(Text.WithUnit("m_ρ", log.Scale.EnergyUnit), fit => Text.Of(log.Scale.InMeV(fit.RhoMass))),
            new("g_ρππ", fit => Text.Of(fit.Coupling) + (fit.IsCouplingHeld ? ", held" : "")),
            .. Table.Quality<PhaseFit>(fit => fit.Quality),
        ]);

    private Table FormFactorFits() => Table.Of(
        "form-factor-fits",
        "Fits to the form factor",
        log.All<FormFactorCurve>(),
        [
            new("Model", fit => fit.Model.Name),
            new("Data", fit => (fit as MeasuredFit)?.Data.Name ?? "lattice"),
            new("⟨r²⟩", fit => fit.ChargeRadius is { IsDetermined: true } radius
                ? Text.Of(fit.Scale.Convert(radius, scale => scale.Fermi * scale.Fermi))
                : ""),
            new("Unit", fit => fit.ChargeRadius is null ? "" : fit.Scale.AreaUnit),
            .. Table.Quality<FormFactorCurve>(fit => fit.Quality),
        ]);
}
