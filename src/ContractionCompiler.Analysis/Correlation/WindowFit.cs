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
        if (double.IsNaN(guess) || Fit.Nonlinear(data, Decay, [guess]) is not { Parameters: [{ Value: > 0 } energy] } fit)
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

    private static Estimate? Plateau(Eigenstates states, int state, int index, int[] times) =>
        times.Select(t => states.EffectiveAmplitude(state, index, t)).OfType<Estimate>().ToArray() is [_, ..] points
            ? Fit.Mean(points)
            : null;
}
