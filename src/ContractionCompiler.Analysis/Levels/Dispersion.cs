namespace ContractionCompiler.Analysis;

/// <summary>The fit of A D(E, t) to a one-particle correlator over the times From to To.</summary>
public sealed record ParticleEnergy(Correlator Correlator, Estimate Energy, int From, int To, FitQuality Quality);

/// <summary>One particle's energies at several momenta, and the relation E² = m² + c²p² through them.</summary>
public sealed class Dispersion
{
    /// <summary>
    /// c² is called bent if it is this many errors from 1, and further than <see cref="SlightBend"/>.
    /// </summary>
    private const double BendSignificance = 3;

    private const double SlightBend = 0.05;

    private readonly Logbook log;

    internal Dispersion(IReadOnlyList<ParticleEnergy> energies)
    {
        (Energies, log) = (energies, energies[0].Correlator.Log);
        var slowest = energies.MinBy(particle => particle.Correlator.Frame.Squared)!;
        var momentum = log.Squared(slowest.Correlator.Frame);
        Mass = log.Resampling.TryEstimate(k => Math.Sqrt(slowest.Energy[k] * slowest.Energy[k] - momentum))
            ?? throw new AnalysisException($"{slowest.Correlator.Name}: the energy is less than the momentum.");
        if (momentum > 0)
        {
            log.Warn(
                $"No particle was fitted at rest, so its mass comes from {slowest.Correlator.Name} as √(E² - p²).");
        }

        MassQuality = slowest.Quality;
        if (momentum == 0 && FitSpeed() is { Parameters: [{ Value: > 0 } speed] } fit)
        {
            SpeedSquared = speed;
            SpeedQuality = log.Flag("E² = m² + c²p²", fit.Quality).RestingOn(energies.Select(each => each.Quality));
        }
    }

    /// <summary>The fits that succeeded.</summary>
    public IReadOnlyList<ParticleEnergy> Energies { get; }

    /// <summary>The energy at rest.</summary>
    public Estimate Mass { get; }

    /// <summary>
    /// c², which is 1 in the continuum; null without L, or without both resting and moving particles.
    /// </summary>
    public Estimate? SpeedSquared { get; }

    internal bool IsBent =>
        SpeedSquared is { } speed && Math.Abs(speed.Value - 1) > Math.Max(SlightBend, BendSignificance * speed.Error);

    /// <summary>What an amplitude calls the mass. Until one names it, it is taken for the pion's.</summary>
    internal string? MassName { get; set; }

    internal FitQuality MassQuality { get; }

    internal FitQuality? SpeedQuality { get; }

    /// <summary>The measured energy at a momentum of this length, or else the one from the fitted relation.</summary>
    public Estimate Energy(Momentum p) =>
        Energies.FirstOrDefault(particle => particle.Correlator.Frame.Squared == p.Squared)?.Energy
        ?? log.Resampling.Estimate(k => Math.Sqrt(Mass[k] * Mass[k] + (SpeedSquared?[k] ?? 1) * log.Squared(p)));

    private Fit? FitSpeed()
    {
        var moving = Energies.Where(particle => particle.Correlator.Frame.Squared > 0).ToList();
        Estimate Speed(ParticleEnergy particle) => log.Resampling.Estimate(
            k => (Math.Pow(particle.Energy[k], 2) - Mass[k] * Mass[k]) / log.Squared(particle.Correlator.Frame));

        var known = moving.Count > 0 && log.Parameters.Find(ParameterName.BoxSize) is not null;
        return known ? Fit.Constant([.. moving.Select(Speed)]) : null;
    }
}

/// <summary>The stage that fits one-particle correlators.</summary>
public static class DispersionFit
{
    /// <summary>Fits the first diagonal element of each correlator, from a time to its last usable one.</summary>
    /// <exception cref="AnalysisException">Every fit failed.</exception>
    public static Dispersion FitDispersion(this IReadOnlyList<Correlator> correlators, int from)
    {
        ArgumentOutOfRangeException.ThrowIfZero(correlators.Count);
        var energies = correlators
            .Select(correlator => FitParticle(correlator, from))
            .OfType<ParticleEnergy>()
            .ToList();
        return energies.Count > 0
            ? correlators[0].Log.Record(new Dispersion(energies))
            : throw new AnalysisException("No one-particle energy could be fitted, so nothing that needs one follows.");
    }

    private static ParticleEnergy? FitParticle(Correlator correlator, int from)
    {
        var (name, last, log) = (correlator.Name, correlator.LastTime, correlator.Log);
        correlator.Require(from >= 0 && from < last, $"a fit from t = {from} needs two times; the last is t = {last}.");
        var doubts = correlator.Examine(last, operators: 1);
        correlator.CleanTimes(from, last);

        var excited = ExcitedState.Find(correlator, t => correlator.Diagonal(0, t), from, last);
        if (FitFrom(correlator, from, excited) is not { Energy.IsDetermined: true } chosen)
        {
            log.Warn(name, $"the fit from t = {from} failed. It does not decay as one state.");
            return null;
        }

        var scan = new WindowScan(chosen, shift => [FitFrom(correlator, chosen.Start + shift, excited)], name);
        return new(correlator, scan.Energy, chosen.From, chosen.To, log.Flag(name, scan.Quality).With(doubts));
    }

    private static WindowFit? FitFrom(Correlator correlator, int from, ExcitedState excited)
    {
        int[] times = [.. Enumerable.Range(0, correlator.LastTime + 1).Where(t => t >= from && correlator.IsClean(t))];
        var values = Array.ConvertAll(times, t => correlator.Diagonal(0, t));
        var decay = values is [{ Value: not 0 }, _, ..] ? Decay.Of(correlator, times, values) : null;
        return decay?.Fit(exponentials: 1) is { } fit
            ? new(times[0], times[0], times[^1], fit.Parameters[0], fit.Quality) { Bias = excited.Bias(decay, fit) }
            : null;
    }
}
