namespace ContractionCompiler.Analysis;

/// <summary>The fit of A (e^(-Et) + e^(-E(T-t))) to a one-particle correlator over the times From to To.</summary>
public sealed record ParticleEnergy(Correlator Correlator, Estimate Energy, int From, int To, FitQuality Quality);

/// <summary>One particle's energies at several momenta, and the relation E² = m² + c²p² through them.</summary>
public sealed class Dispersion
{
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

        SpeedSquared = momentum == 0 ? FitSpeed() : null;
    }

    /// <summary>The fits that succeeded.</summary>
    public IReadOnlyList<ParticleEnergy> Energies { get; }

    /// <summary>The energy at rest.</summary>
    public Estimate Mass { get; }

    /// <summary>
    /// c², which is 1 in the continuum; null without L, or without both resting and moving particles.
    /// </summary>
    public Estimate? SpeedSquared { get; }

    /// <summary>The measured energy at a momentum of this length, or else the one from the fitted relation.</summary>
    public Estimate Energy(Momentum p) =>
        Energies.FirstOrDefault(particle => particle.Correlator.Frame.Squared == p.Squared)?.Energy
        ?? log.Resampling.Estimate(k => Math.Sqrt(Mass[k] * Mass[k] + (SpeedSquared?[k] ?? 1) * log.Squared(p)));

    private Estimate? FitSpeed()
    {
        var moving = Energies.Where(particle => particle.Correlator.Frame.Squared > 0).ToList();
        Estimate Speed(ParticleEnergy particle) => log.Resampling.Estimate(
            k => (Math.Pow(particle.Energy[k], 2) - Mass[k] * Mass[k]) / log.Squared(particle.Correlator.Frame));

        var known = moving.Count > 0 && log.Parameters.Find(ParameterName.BoxSize) is not null;
        return known && Fit.Mean([.. moving.Select(Speed)]) is { Value: > 0 } speed ? speed : null;
    }
}

/// <summary>The stage that fits one-particle correlators.</summary>
public static class DispersionFit
{
    /// <summary>Fits the first diagonal element of each correlator, from a time to the middle of the lattice.</summary>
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
        if (from < 0 || from >= correlator.LastTime)
        {
            throw new InputException(Invariant(
                $"{correlator.Name}: a fit from t = {from} needs two times; the last is t = {correlator.LastTime}."));
        }

        var times = correlator.CleanTimes(from, correlator.LastTime);
        if (times.Length < 2 || FitDecay(correlator, times) is not { Parameters: [{ Value: > 0 } energy, _] } fit)
        {
            correlator.Log.Warn(correlator.Name, $"the fit from t = {from} failed. It does not decay as one state.");
            return null;
        }

        return new ParticleEnergy(correlator, energy, times[0], times[^1], fit.Quality);
    }

    private static Fit? FitDecay(Correlator correlator, int[] times)
    {
        var data = times.Select(t => correlator.Diagonal(0, t)).ToArray();
        var guess = times.Select((t, i) => correlator.EnergyFrom(0, times[0], t, data[i].Value / data[0].Value))
            .Skip(1)
            .FirstOrDefault(double.IsFinite, double.NaN);

        // The second parameter scales the first point, so that it is near 1 whatever the normalisation.
        Fit.Model Decay(int k) => p =>
            i => p[1] * data[0].Value * correlator.Shape(k, p[0], times[i]) / correlator.Shape(k, p[0], times[0]);
        return Fit.Nonlinear(data, Decay, [guess, 1]);
    }
}
