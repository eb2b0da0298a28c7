namespace ContractionCompiler.Analysis.Reporting;

/// <summary>The parts of a report about infinite-volume results.</summary>
internal sealed class ResultSections(Logbook log, MeasuredFormFactor? measured)
{
    public IEnumerable<Block> PhaseShift()
    {
        var fits = log.All<PhaseFit>().ToList();
        var shown = fits.Select(fit => (fit.Spectrum, Fit: (PhaseFit?)fit))
            .Concat(log.All<Spectrum>().Where(spectrum => fits.Count == 0).Select(spectrum => (Spectrum: spectrum, Fit: (PhaseFit?)null)));
        foreach (var (spectrum, fit) in shown.Where(pair => pair.Spectrum.Levels.Count > 0))
        {
            var against = fit is null ? "" : $", and those of the {fit.Model.Name} fit";
            yield return new Figures(
            [
                new("phase-shift", "The phase shift by Lüscher's condition. A point's two errors are fully correlated.", ScatteringPlots.Phases(spectrum, fit)),
                new("spectrum", $"The spectrum against the free two-pion levels{against}.", ScatteringPlots.Levels(spectrum, fit)),
            ]);
        }

        if (fits.Count > 0)
        {
            yield return new Table(
                "spectrum-fits",
                "Fits to the spectrum",
                ["Model", Text.WithUnit("m_ρ", log.Scale.EnergyUnit), "g_ρππ", .. Text.QualityHeadings],
                [.. fits.Select(fit => (string[])
                [
                    fit.Model.Name, Text.Of(fit.RhoMass, log.Scale.MeV), Text.Of(fit.Coupling) + (fit.IsCouplingHeld ? ", held" : ""),
                    .. Text.Of(fit.Quality),
                ])]).Trimmed();
        }
    }

    public IEnumerable<Block> FormFactor()
    {
        var unfitted = log.All<FormFactorPoints>()
            .Where(points => points.Levels.Any(level => level.FormFactor is not null))
            .Where(points => !log.All<FormFactorFit>().Any(fit => ReferenceEquals(fit.Points, points)));
        foreach (var points in unfitted)
        {
            yield return new Figures([new("form-factor", "The modulus of the form factor.", FormFactorPlots.Modulus(points, null, measured))]);
        }

        foreach (var fit in log.All<FormFactorFit>())
        {
            yield return new Heading(fit.Model.Name);
            yield return new Figures(
            [
                new("form-factor", "The modulus of the form factor.", FormFactorPlots.Modulus(fit.Points, fit, measured)),
                new("form-factor-departure", "Its departure from the model's baseline, which is what is fitted.", FormFactorPlots.Departure(fit)),
            ]);
        }

        if (log.All<MeasuredFit>().ToList() is [_, ..] experiment)
        {
            yield return new Heading("Measured data");
            yield return new Figures([.. experiment.Select(fit => new Figure("measured", $"{fit.Model.Name}.", FormFactorPlots.Measured(fit)))]);
        }

        if (log.All<FormFactorCurve>().ToList() is [_, ..] curves)
        {
            yield return new Table(
                "form-factor-fits",
                "Fits to the form factor",
                ["Model", "Data", Text.WithUnit("⟨r²⟩", curves[0].Scale.AreaUnit), .. Text.QualityHeadings],
                [.. curves.Select(fit => (string[])
                [
                    fit.Model.Name, (fit as MeasuredFit)?.Data.Name ?? "lattice",
                    fit.Scale.AreaUnit == curves[0].Scale.AreaUnit ? Text.Of(fit.ChargeRadius, Math.Pow(fit.Scale.Fermi, 2)) : "",
                    .. Text.Of(fit.Quality),
                ])]).Trimmed();
        }
    }

    public IEnumerable<Block> Tails() => log.All<VectorTail>().Select(tail => new Figures(
    [
        new($"{tail.Levels.Name}-tail", $"{tail.Levels.Name}: the share of the current's correlator that the lowest levels account for.", LevelPlots.Tail(tail)),
    ]));
}
