namespace ContractionCompiler.Analysis;

/// <summary>The fit of one state for one reference time, over the times From to To.</summary>
internal sealed record WindowFit(int State, int Reference, int From, int To, Estimate Energy, FitQuality Quality)
{
    /// <summary>The plateau of D(E, t_R) |⟨0|O|n⟩|² for each operator.</summary>
    public IReadOnlyList<Estimate?> Amplitudes { get; private init; } = [];

    /// <summary>|⟨0|O|n⟩|² for each operator.</summary>
    public IReadOnlyList<Estimate?> Overlaps { get; private init; } = [];

    /// <summary>Akaike's criterion, χ² + 2 (parameters) + 2 (points left out), up to a constant.</summary>
    public double Akaike => Quality.ChiSquared - 2 * Quality.DegreesOfFreedom;

    /// <summary>Fits λn(t) = D(E, t)/D(E, t_R) on t_R &lt; t ≤ t_R + length, as far as λn is positive.</summary>
    public static WindowFit? Of(Eigenstates states, int state, int length)
    {
        var (correlator, reference) = (states.Correlator, states.Reference);
        var data = states.Times
            .TakeWhile(t => t - reference <= length)
            .Select(t => states.Eigenvalue(state, t))
            .TakeWhile(eigenvalue => eigenvalue?.Value > 0)
            .OfType<Estimate>()
            .ToArray();
        var times = states.Times.Take(data.Length).ToArray();
        var guess = times.Select((t, i) => correlator.EnergyFrom(0, reference, t, data[i].Value))
            .FirstOrDefault(double.IsFinite, double.NaN);

        Fit.Model Decay(int k) => p =>
        {
            var norm = correlator.Shape(k, p[0], reference);
            return i => correlator.Shape(k, p[0], times[i]) / norm;
        };
        var fit = double.IsNaN(guess) ? null : Fit.Nonlinear(data, Decay, [guess]);
        if (fit?.Parameters is not [{ Value: > 0 } energy])
        {
            return null;
        }

        var amplitudes = correlator.Operators.Select((_, index) => Plateau(states, state, index, times)).ToArray();
        Estimate? Overlap(Estimate? amplitude) => amplitude is null
            ? null
            : correlator.Resampling.TryEstimate(k => amplitude[k] / correlator.Shape(k, energy[k], reference));
        return new WindowFit(state, reference, times[0], times[^1], energy, fit.Quality)
        {
            Amplitudes = amplitudes,
            Overlaps = [.. amplitudes.Select(Overlap).Select(overlap => overlap?.Value > 0 ? overlap : null)],
        };
    }

    // The modulus is fitted and then squared: for a weak overlap it is much nearer to Gaussian than its square.
    private static Estimate? Plateau(Eigenstates states, int state, int index, int[] times)
    {
        var resampling = states.Correlator.Resampling;
        var moduli = times
            .Select(t => states.EffectiveAmplitude(state, index, t))
            .OfType<Estimate>()
            .Select(amplitude => resampling.Estimate(k => Math.Sqrt(Math.Abs(amplitude[k]))))
            .ToArray();
        return moduli.Length > 0 && Fit.Mean(moduli) is { Value: > 0 } mean
            ? resampling.TryEstimate(k => mean[k] * mean[k])
            : null;
    }
}
