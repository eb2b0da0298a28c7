namespace ContractionCompiler.Analysis.Reporting;

/// <summary>Says how the errors of a report were found.</summary>
internal static class MethodSection
{
    private const string Covariance =
        "Fits are correlated, with the same weights on every sample. A correlation matrix R of p points that rests on N "
        + "measurements is replaced by (1 − λ) R + λ, with λ = min(1, (p/N)²) unless the parameter shrinkage sets it. The "
        + "tables give λ where it exceeds 0.005. The p-values allow for it, and for the covariance being itself measured.";

    private const string Windows =
        "Each level is fitted again from t_R − 1 to t_R + 2, and in shorter windows. Each fit has the weight exp(−χ²/2 + dof) "
        + "of Akaike's criterion. The whole analysis is repeated with windows drawn by those weights, and the "
        + "root-mean-square change of a result is its systematic error. It does not cover the lattice spacing, the quark "
        + "masses, higher partial waves or the choice of model.";

    private const string FreeShift =
        "Each level's shift is taken from the measured free two-pion energy and added to the continuum one, so E* and all "
        + "that follows differ from the fitted a E by more than a boost.";

    public static IEnumerable<Block> Blocks(Logbook log, Ensemble? ensemble)
    {
        var (kind, samples) = (log.Resampling.Kind, log.Resampling.Samples);
        var source = ensemble is null
            ? "that were given with the levels"
            : $"of {ensemble.Configurations.Count} configurations"
                + (ensemble.Method.BinSize == 1 ? "" : $" in {ensemble.Resampler.Bins} bins");
        yield return new Prose(kind == ResamplingKind.Linear
            ? "Errors are propagated linearly from those of the input table. Its values count as independent unless a covariance was given."
            : $"Statistical errors come from {samples} {(kind == ResamplingKind.Jackknife ? "jackknife" : "bootstrap")} samples "
                + $"{source}, each of which goes through every stage.");

        if (kind != ResamplingKind.Linear)
        {
            yield return new Prose(Covariance);
        }

        if (log.All<Levels>().Any(set => set.States is not null))
        {
            yield return new Prose(Windows);
        }

        if (log.All<Spectrum>().Any(spectrum => spectrum.Levels.Any(level => level.Source?.Set.IsShifted == true)))
        {
            yield return new Prose(FreeShift);
        }
    }
}
