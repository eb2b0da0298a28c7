using ContractionCompiler.Generator.Amplitudes;

namespace ContractionCompiler.Generator.Stages;

/// <summary>An amplitude as the spec wrote it.</summary>
internal sealed record AmplitudeArgument(AmplitudeModel Model) : StageArgument;

/// <summary>The stages that fit an amplitude which is written in the spec.</summary>
internal static class AmplitudeStages
{
    private static readonly Kind Amplitude = new("an amplitude", "Amplitude");
    private static readonly Kind WithMasses = new("an amplitude with measured masses", "AmplitudeWithMasses");
    private static readonly Kind Fit = new("a fitted amplitude", "AmplitudeFit");

    /// <summary>What the built-in function 'amplitude' gives, so that an amplitude is named as results are.</summary>
    public static Stage Definition { get; } = new("amplitude", Amplitude, new StageParameter("parts"))
    {
        Formula = "k^(2l+1) cot δ for each partial wave. Its numbers are complex, and carry their derivatives.",
    };

    public static Stage FitAmplitude { get; } = new(
        "fitAmplitude", Fit, new("amplitude", Amplitude, WithMasses), new("levels", Kind.ListOf(Kind.Levels)))
    {
        Formula = "Fits the free parameters, so that the roots of det[k^(2l+1) cot δ - B] match the energies.",
        Check = AmplitudeChecks.FitsOperators,
        NeedsBox = true,
    };

    public static Stage FitCurrents { get; } = new(
        "fitCurrents",
        new("fitted form factors", "CurrentFit"),
        new("currents", Kind.Text, Kind.ListOf(Kind.Text)),
        new("fit", Fit))
    {
        Formula = "Fits the sources f, so that (Σ w f)² matches each |⟨0|j|n⟩|². F = f + T i k^(2l+1) f.",
        Check = Currents.Check,
    };

    public static Stage[] All =>
    [
        new(
            "withMass",
            WithMasses,
            new("name", Kind.Text),
            new("mesons", Kind.Dispersion),
            new("amplitude", Amplitude, WithMasses))
        {
            Formula = "Takes a meson's mass from its correlator, on every sample.",
            Check = AmplitudeChecks.FitsMeson,
        },
        FitAmplitude,
        FitCurrents,
    ];

    /// <summary>The amplitude that a value is, or that it was made from.</summary>
    public static AmplitudeModel ModelOf(StageArgument value) => value switch
    {
        AmplitudeArgument amplitude => amplitude.Model,
        StageCall call when call.Stage == FitAmplitude => ModelOf(call["amplitude"]),
        _ => ModelOf(((StageCall)value).Input!),
    };

    /// <summary>The masses and fixed parameters that a call needs at run time.</summary>
    public static IEnumerable<string> Parameters(StageCall call) => call.Stage == FitAmplitude
        ? ModelOf(call).Masses.Concat(ModelOf(call).Fixed).Except(Measured(call["amplitude"]))
        : [];

    /// <summary>The names that withMass has given a value.</summary>
    public static IEnumerable<string> Measured(StageArgument amplitude) =>
        amplitude is StageCall { Arguments: [TextArgument name, _, var rest] } ? [name.Text, .. Measured(rest)] : [];
}
