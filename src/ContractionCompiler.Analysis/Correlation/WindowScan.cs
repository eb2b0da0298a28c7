namespace ContractionCompiler.Analysis;

/// <summary>The fits of one state over several reference times and windows, weighted by exp(-AIC/2).</summary>
internal sealed class WindowScan
{
    private const int ShortestWindow = 3;
    private const int MostLengths = 4;

    /// <summary>Noise always fits well, so a fit whose error is this many times the chosen one's is left out.</summary>
    private const double MostNoise = 3;

    private readonly WindowFit chosen;
    private readonly Correlator correlator;
    private readonly (WindowFit Fit, double Weight)[] scan;
    private readonly WindowFit[] draws;

    public WindowScan(WindowFit chosen, IReadOnlyList<Eigenstates> references, int window)
    {
        (this.chosen, correlator) = (chosen, references[0].Correlator);
        var lengths = Lengths(Math.Min(window, correlator.LastTime));
        var fits = references
            .SelectMany(states => lengths.Select(length => WindowFit.Of(states, chosen.State, length)))
            .OfType<WindowFit>()
            .Where(fit => fit.Quality.DegreesOfFreedom > 0 && fit.Energy.Error <= MostNoise * chosen.Energy.Error)
            .Prepend(chosen)
            .DistinctBy(fit => (fit.Reference, fit.To))
            .OrderBy(fit => (fit.Reference, fit.To))
            .ToList();
        var best = fits.Min(fit => fit.Akaike);
        var total = fits.Sum(fit => Math.Exp((best - fit.Akaike) / 2));
        scan = [.. fits.Select(fit => (fit, Math.Exp((best - fit.Akaike) / 2) / total))];
        draws = Draw();
    }

    /// <summary>The GEVP at t_R - 1 to t_R + 2, wherever it resolves the same number of states.</summary>
    public static Eigenstates[] Around(Eigenstates states) =>
    [
        states,
        .. ((int[])[-1, 1, 2])
            .Select(shift => new Eigenstates(states.Correlator, states.Reference + shift, guide: states))
            .Where(other => other.Count == states.Count),
    ];

    /// <summary>
    /// The level from the chosen window or from the average, with the drawn windows as its variations.
    /// </summary>
    public Level ToLevel(bool averaged)
    {
        Estimate? Combine(Func<WindowFit, Estimate?> quantity)
        {
            var central = averaged ? Average(quantity) : quantity(chosen);
            var samples = correlator.Resampling.Samples;
            return central is null ? null : correlator.Resampling.Estimate(
                k => k <= samples ? central[k] : (quantity(draws[k - samples - 1]) ?? central).Value);
        }

        var overlaps = correlator.Operators
            .Select((name, index) => (Name: name, Overlap: Combine(fit => fit.Overlaps[index])))
            .Where(pair => pair.Overlap is not null)
            .ToDictionary(pair => pair.Name, pair => pair.Overlap!);
        return new Level(chosen.State, Combine(fit => fit.Energy)!, overlaps) { Chosen = chosen, Scan = scan };
    }

    private static int[] Lengths(int longest)
    {
        var shortest = Math.Min(ShortestWindow, longest);
        var steps = Enumerable.Range(0, MostLengths);
        return [.. steps.Select(step => shortest + (longest - shortest) * step / (MostLengths - 1)).Distinct()];
    }

    private Estimate? Average(Func<WindowFit, Estimate?> quantity)
    {
        var terms = scan.Where(term => term.Weight > 0 && quantity(term.Fit) is not null).ToList();
        return terms.Count == 0
            ? null
            : Fit.WeightedMean([.. terms.Select(term => (quantity(term.Fit)!, term.Weight))]);
    }

    // Evenly spaced quantiles give each fit its share of the variations. The shuffle, which is the same on every run,
    // makes the choices for different levels independent.
    private WindowFit[] Draw()
    {
        var count = correlator.Resampling.Variations;
        WindowFit At(double quantile) => scan.First(term => (quantile -= term.Weight) <= 0).Fit;
        var drawn = Enumerable.Range(0, count).Select(v => At((v + 0.5) / count)).ToArray();
        var seed = correlator.Name.Aggregate(chosen.State, (hash, letter) => unchecked(31 * hash + letter));
        new Random(seed).Shuffle(drawn);
        return drawn;
    }
}
