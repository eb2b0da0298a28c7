namespace ContractionCompiler.Analysis;

/// <summary>
/// The fits of one state in several windows, weighted by exp(-AIC/2). The windows start from one time before the chosen
/// one to two after it, and go on for as long as the latest hold most of the weight.
/// </summary>
internal sealed class WindowScan
{
    private const int UsualReach = 2;

    /// <summary>Noise always fits well, so a fit with this many times the error of a sound one is left out.</summary>
    private const double MostNoise = 3;

    private const double Sound = 0.05;
    private const double Most = 0.5;

    /// <summary>With less weight than this, the windows up to the chosen one are ruled out.</summary>
    private const double RuledOut = 0.003;

    /// <summary>A bias of this many errors is flagged. Two exponentials tend to underestimate it.</summary>
    private const double MostBias = 0.5;

    private static readonly Doubt Edge = new(
        "scan at its edge",
        "the weight of the scan over fit windows lies at its late edge, where the signal ends. No plateau is reached, "
        + "probably because of excited states, and the systematic error may be too small.");

    private readonly WindowFit[] draws;
    private readonly bool isAveraged;

    /// <remarks>
    /// fitsFrom: the fits that start so many times after the chosen one.
    /// name: the correlator's, which seeds the draws.
    /// </remarks>
    public WindowScan(
        WindowFit chosen, Func<int, IEnumerable<WindowFit?>> fitsFrom, string name, bool isAveraged = false)
    {
        (Chosen, this.isAveraged) = (chosen, isAveraged);
        var fits = Enumerable.Range(-1, UsualReach + 2).SelectMany(fitsFrom).OfType<WindowFit>().ToList();
        Fits = Weighted(fits);
        for (var shift = UsualReach + 1; Weight(fit => fit.Start >= chosen.Start + shift - 1) > Most; shift++)
        {
            fits.AddRange(fitsFrom(shift).OfType<WindowFit>());
            Fits = Weighted(fits);
        }

        draws = Draw(name);
    }

    /// <summary>The fit in the window that was asked for.</summary>
    public WindowFit Chosen { get; }

    /// <summary>All the windows that count, with weights that add up to 1.</summary>
    public IReadOnlyList<(WindowFit Fit, double Weight)> Fits { get; }

    /// <summary>The fit that speaks for the result: the chosen one, or the heaviest of an average.</summary>
    public WindowFit Leading => isAveraged ? Fits.MaxBy(term => term.Weight).Fit : Chosen;

    public Estimate Energy => field ??= Combine(fit => fit.Energy)!;

    /// <summary>The leading fit's quality, with what the scan has found.</summary>
    public FitQuality Quality => Leading.Quality.With(Contamination(), IsAtEdge ? Edge : null);

    private bool IsAtEdge => Weight(fit => fit.Start == Fits[^1].Fit.Start) > Most
        && Weight(fit => fit.Start <= Chosen.Start) < RuledOut;

    /// <summary>A quantity from the chosen window or the average, with the drawn windows as its variations.</summary>
    public Estimate? Combine(Func<WindowFit, Estimate?> quantity)
    {
        var known = new Dictionary<WindowFit, Estimate?>(ReferenceEqualityComparer.Instance);
        Estimate? Of(WindowFit fit) => known.TryGetValue(fit, out var value) ? value : known[fit] = quantity(fit);
        var (central, resampling) = (isAveraged ? Average(Of) : Of(Chosen), Chosen.Energy.Resampling);
        return central is null ? null : resampling.Estimate(
            k => resampling.Variation(k) is { } v ? (Of(draws[v]) ?? central)[k] : central[k]);
    }

    private double Weight(Func<WindowFit, bool> which) => Fits.Where(term => which(term.Fit)).Sum(term => term.Weight);

    private (WindowFit Fit, double Weight)[] Weighted(List<WindowFit> tried)
    {
        // The yardstick is the most precise of the sound fits, if that is noisier than the chosen one.
        static bool IsSound(WindowFit fit) => fit.Quality.PValue > Sound && Math.Abs(fit.Bias) < fit.Energy.Error;
        var sound = tried.Where(IsSound).Select(fit => fit.Energy.Error).DefaultIfEmpty(double.PositiveInfinity).Min();
        var limit = Math.Min(MostNoise * Math.Max(Chosen.Energy.Error, sound), Chosen.Energy.Value / MostNoise);
        var fits = tried
            .Where(fit => fit.Quality.DegreesOfFreedom > 0 && fit.Energy.Error <= limit && double.IsFinite(fit.Akaike))
            .Prepend(Chosen)
            .DistinctBy(fit => (fit.Start, fit.To))
            .OrderBy(fit => (fit.Start, fit.To))
            .ToList();
        if (!double.IsFinite(Chosen.Akaike))
        {
            return [(Chosen, 1)];
        }

        var best = fits.Min(fit => fit.Akaike);
        var total = fits.Sum(fit => Math.Exp((best - fit.Akaike) / 2));
        return [.. fits.Select(fit => (fit, Math.Exp((best - fit.Akaike) / 2) / total))];
    }

    private Estimate? Average(Func<WindowFit, Estimate?> quantity)
    {
        var terms = Fits.Where(term => term.Weight > 0 && quantity(term.Fit) is not null).ToList();
        return terms.Count == 0
            ? null
            : Fit.WeightedMean([.. terms.Select(term => (quantity(term.Fit)!, term.Weight))]);
    }

    private Doubt? Contamination()
    {
        var bias = isAveraged ? Fits.Sum(term => term.Weight * term.Fit.Bias) : Chosen.Bias;
        return Math.Abs(bias) / Energy.StatisticalError is var errors and > MostBias and < double.PositiveInfinity
            ? new("excited states", "an excited state, seen at earlier times, still shifts the energy by about "
                + $"{Notation.Fixed(errors, 1)} times its error. Start the fit later.")
            : null;
    }

    // Evenly spaced quantiles give each fit its share of the variations. The shuffle is the same on every run, and for
    // all the levels of a matrix, which share their excited states; it makes different matrices independent.
    private WindowFit[] Draw(string name)
    {
        var count = Chosen.Energy.Resampling.Variations;
        WindowFit At(double quantile) => Fits.First(term => (quantile -= term.Weight) <= 0).Fit;
        var drawn = Enumerable.Range(0, count).Select(v => At((v + 0.5) / count)).ToArray();
        new Random(name.Aggregate(0, (hash, letter) => unchecked(31 * hash + letter))).Shuffle(drawn);
        return drawn;
    }
}
