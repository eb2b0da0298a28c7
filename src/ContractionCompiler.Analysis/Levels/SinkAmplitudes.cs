namespace ContractionCompiler.Analysis;

/// <summary>
/// Finds D(E, t_R) |⟨0|O|n⟩|² for a fitted state. With fixed vn, the row (C(t) vn)_O has the amplitude α = A_O (A† vn)
/// and vn† C(t) vn has a = |A† vn|², so that |A_O|² = |α|²/a.
/// </summary>
internal static class SinkAmplitudes
{
    public static SinkAmplitude? Of(Eigenstates states, int state, int sink, Decay decay, Fit fit) =>
        fit.Parameters switch
        {
            [var energy, var share, var gap] =>
                Squared(FitRow(states, state, sink, decay, energy, gap), k => 1 / share[k]),
            [_, var share] => Squared(Plateau(states, state, sink, decay), k => share[k]),

            // For an operator of the basis this needs no fit, and the amplitudes add up to C_OO(t_R) exactly. That
            // sum is far better known than its terms, and the fit of a form factor relies on it.
            _ when sink < states.Correlator.BasisSize =>
                states.EffectiveAmplitude(state, sink, states.Reference) is { } value ? new(value, null) : null,
            _ => Squared(Plateau(states, state, sink, decay), _ => 1),
        };

    // The modulus is fitted and then squared: for a weak overlap it is much nearer to Gaussian than its square.
    private static SinkAmplitude? Squared(Fit? fit, Func<int, double> factor) =>
        fit?.Parameters[0] is { Value: > 0 } modulus
        && modulus.Resampling.TryEstimate(k => modulus[k] * modulus[k] * factor(k)) is { Value: > 0 } value
            ? new(value, fit.Quality)
            : null;

    private static Fit? Plateau(Eigenstates states, int state, int sink, Decay decay)
    {
        Estimate[] moduli = [.. decay.Times
            .Select(t => states.EffectiveAmplitude(state, sink, t))
            .OfType<Estimate>()
            .Select(amplitude => amplitude.Resampling.Estimate(k => Math.Sqrt(amplitude[k])))];
        return moduli.Length == 0 ? null : Fit.Constant(moduli, states.Correlator.Weigh(moduli));
    }

    private static Fit? FitRow(Eigenstates states, int state, int sink, Decay decay, Estimate energy, Estimate gap)
    {
        int[] times = [states.Reference, .. decay.Times];
        var row = Array.ConvertAll(times, t => states.Row(state, sink, t));
        double Basis(int k, int i, int a) => decay.Fall(k, energy[k] + a * gap[k], times[i]);
        return row.Contains(null) ? null : Fit.Linear(row!, 2, Basis, states.Correlator.Weigh(row!));
    }
}
