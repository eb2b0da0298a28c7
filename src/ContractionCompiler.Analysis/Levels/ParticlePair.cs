namespace ContractionCompiler.Analysis;

/// <summary>Two measured particles whose momenta can add up to that of a frame.</summary>
internal sealed record ParticlePair(ParticleEnergy First, ParticleEnergy Second)
{
    /// <summary>The pair whose free energy is nearest to a level's.</summary>
    /// <exception cref="InputException">No measured momenta add up to the frame's.</exception>
    public static ParticlePair Nearest(Correlator matrix, Dispersion first, Dispersion second, double energy) =>
        first.Energies
            .SelectMany(_ => second.Energies, (one, other) => new ParticlePair(one, other))
            .Where(pair => pair.CanMake(matrix.Frame))
            .MinBy(pair => Math.Abs(pair.First.Energy.Value + pair.Second.Energy.Value - energy))
        ?? throw new InputException(
            $"{matrix.Name}: no two of the fitted particles have momenta that add up to {matrix.Frame}.");

    public bool IsClean(int t) => First.Correlator.IsClean(t) && Second.Correlator.IsClean(t);

    /// <summary>
    /// λ(t) C₁(t_R) C₂(t_R)/(C₁(t) C₂(t)), times the same ratio of the particles' fitted ground states upside down. It
    /// falls with ΔE + E₁ + E₂, and keeps the eigenvalue's own D, while what the three have in common cancels.
    /// </summary>
    public Estimate? Divide(Estimate eigenvalue, int reference, int t)
    {
        var (one, other) = (Departure(First, reference, t), Departure(Second, reference, t));
        return eigenvalue.Resampling.TryEstimate(k => eigenvalue[k] / (one(k) * other(k)));
    }

    private static Func<int, double> Departure(ParticleEnergy particle, int reference, int t)
    {
        var (matrix, energy) = (particle.Correlator, particle.Energy);
        var (start, now) = (matrix.Diagonal(0, reference), matrix.Diagonal(0, t));
        return k => now[k] / start[k] * matrix.Shape(k, energy[k], reference) / matrix.Shape(k, energy[k], t);
    }

    private bool CanMake(Momentum total)
    {
        var (one, other) = (First.Correlator.Frame.Squared, Second.Correlator.Frame.Squared);
        var reach = (int)Math.Sqrt(one);
        var components = Enumerable.Range(-reach, 2 * reach + 1).ToList();
        var momenta = from x in components from y in components from z in components select new Momentum(x, y, z);
        return momenta.Any(
            p => p.Squared == one && new Momentum(total.X - p.X, total.Y - p.Y, total.Z - p.Z).Squared == other);
    }
}
