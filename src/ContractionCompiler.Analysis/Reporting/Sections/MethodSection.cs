namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Says how the errors of a report were found.</summary>
internal static class MethodSection
{
    private const string Linear = """
        Errors are propagated linearly from those of the input table. Its values count as independent unless a
        covariance was given.
        """;

    private const string Covariance = """
        Fits are correlated, with the same weights on every sample. A correlation matrix R of p points that rests on N
        measurements is replaced by (1 − λ) R + λ, with λ = min(1, (p/N)²) unless the parameter shrinkage sets it. The
        tables give λ where it exceeds 0.005. The p-values allow for it, and for the covariance being itself measured.
        Weights that come from the data make the samples of a fit with ν degrees of freedom scatter too little, by
        1 − ν/(N − 1) when λ = 0, and each fit's errors are widened to undo that.
        """;

    private const string Windows = """
        Each level is fitted again from t_R − 1 to t_R + 2, further while the weight lies there, and in shorter windows.
        One-particle fits move their first time likewise. Each fit with at most three times the error of a sound one
        has the weight exp(−χ²/2 + dof) of Akaike's criterion. The whole analysis is repeated with windows
        drawn by those weights, and the root-mean-square change of a result is its systematic error. It does not cover
        the lattice spacing, the quark masses, higher partial waves or the choice of model.
        """;

    private const string FreeShift = """
        Each level's shift is taken from the measured free two-pion energy and added to the continuum one, so E* differs
        from the fitted a E by more than a boost.
        """;

    public static IEnumerable<Block> Blocks(Logbook log, Ensemble? ensemble)
    {
        var isLinear = log.Resampling.Kind == ResamplingKind.Linear;
        var levels = log.All<Spectrum>().SelectMany(spectrum => spectrum.Levels);
        string?[] paragraphs =
        [
            isLinear ? Linear : Samples(log.Resampling, ensemble),
            isLinear ? null : Covariance,
            log.All<Levels>().Any(set => set.Found.Count > 0) || log.All<Dispersion>().Any() ? Windows : null,
            levels.Any(level => level.Source?.Set.IsShifted == true) ? FreeShift : null,
        ];
        return paragraphs.OfType<string>().Select(paragraph => new Prose(paragraph));
    }

    private static string Samples(Resampling resampling, Ensemble? ensemble)
    {
        var kind = resampling.Kind == ResamplingKind.Jackknife ? "jackknife" : "bootstrap";
        var source = ensemble is null ? "the levels" : $"{ensemble.Configurations.Count} configurations";
        var bins = ensemble?.Method.BinSize > 1 ? $" in {ensemble.Resampler.Bins} bins" : "";
        return $"Statistical errors come from {resampling.Samples} {kind} samples of {source}{bins}. "
            + "Each sample goes through every stage.";
    }
}
