namespace ContractionCompiler.Analysis;

/// <summary>The fit of one state over the times From to To.</summary>
/// <remarks>Start: the window's place in a scan: its t_R, or else its first time.</remarks>
internal sealed record WindowFit(int Start, int From, int To, Estimate Energy, FitQuality Quality)
{
    /// <summary>Its number in the GEVP.</summary>
    public int State { get; init; }

    /// <summary>The t_R of the GEVP.</summary>
    public int Reference { get; init; }

    /// <summary>D(E, t_R) |⟨0|O|n⟩|² for each sink.</summary>
    public IReadOnlyList<SinkAmplitude?> Amplitudes { get; init; } = [];

    /// <summary>The shift of the energy that is expected from excited states.</summary>
    public double Bias { get; init => field = double.IsFinite(value) ? value : 0; }

    /// <summary>
    /// Akaike's criterion, χ² + 2 (parameters) + 2 (points left out), up to a constant. The bias counts as one more
    /// pull.
    /// </summary>
    public double Akaike => Quality.ScaledChiSquared - 2 * Quality.DegreesOfFreedom
        + (Bias == 0 ? 0 : Math.Pow(Bias / Energy.StatisticalError, 2));
}

/// <summary>D(E, t_R) |⟨0|O|n⟩|² for one sink, with the quality of its fit if it needed one.</summary>
internal sealed record SinkAmplitude(Estimate Value, FitQuality? Quality);
