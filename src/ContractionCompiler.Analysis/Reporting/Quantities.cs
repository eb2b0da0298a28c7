namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A fitted number in its output unit: a row of fit.csv.</summary>
internal sealed record Quantity(string Key, string Label, Estimate Value, string Unit)
{
    /// <summary>The fit that it belongs to, in words, if it is the first of that fit.</summary>
    public string Origin { get; init; } = "";

    public FitQuality? Quality { get; init; }

    /// <summary>Whether it can only be positive, so that an error as large as itself leaves it undetermined.</summary>
    public bool IsPositive { get; init; } = true;

    /// <summary>Whether a reader looks for it first, whatever its label.</summary>
    public bool IsHeadline { get; init; }

    /// <summary>The doubts about it, in a few words.</summary>
    public string Note => (Quality ?? new(0, 0, null, 0)).With(FitJudge.LostSamples(Value.LostSamples)).Note;
}

/// <summary>Gathers the fitted numbers of an analysis.</summary>
internal static class Quantities
{
    private const string BoundMass = "Mass of the bound ρ";

    private static readonly string[] HeadlineLabels = ["m_π", "m_ρ", BoundMass, "g_ρππ", "Pole width", "⟨r²⟩", "f_V"];

    /// <summary>The few that a reader looks for first.</summary>
    public static IEnumerable<Quantity> Headline(IEnumerable<Quantity> all) =>
        all.Where(quantity =>
            (quantity.IsHeadline || HeadlineLabels.Contains(quantity.Label)) && !quantity.Key.Contains('.'));

    /// <summary>The first result with a key keeps it. Later ones have their output's name in front: omnes.r2.</summary>
    public static IReadOnlyList<Quantity> Of(Logbook log)
    {
        var all = new OrderedDictionary<string, Quantity>();
        foreach (var (output, result) in log.Entries)
        {
            var own = Of(result, log.Scale).OfType<Quantity>()
                .Select(quantity => quantity with { Quality = quantity.Quality ?? QualityOf(result) })
                .ToList();
            foreach (var vague in own.FindAll(quantity => quantity is { IsPositive: true, Value.IsDetermined: false }))
            {
                log.Warn(vague.Label, "the data do not determine it, so it is not quoted.");
                own.Remove(vague);
            }

            // Beside a lattice, an experiment never has the plain names.
            var isGuest = result is MeasuredFit fit && fit.Resampling != log.Resampling;
            var prefix = Enumerable.Range(isGuest ? 1 : 0, all.Count + 2)
                .Select(n => n switch { 0 => "", 1 => $"{output}.", _ => $"{output}{n}." })
                .First(candidate => !own.Exists(quantity => all.ContainsKey(candidate + quantity.Key)));
            foreach (var (i, quantity) in own.Index())
            {
                var key = prefix + quantity.Key;
                all[key] = quantity with { Key = key, Origin = i == 0 ? Origin(result) : "" };
            }
        }

        return all.Values;
    }

    private static FitQuality? QualityOf(object result) => result switch
    {
        Dispersion pions => pions.MassQuality,
        PhaseFit fit => fit.Quality,
        AmplitudeFit fit => fit.Quality,
        CurrentFit fit => fit.Quality,
        FormFactorCurve curve => curve.Quality,
        DecayConstant decay => decay.Quality,
        TwoPionAnomaly anomaly => anomaly.Curve.Quality,
        VectorTail tail => new FitQuality(0, 0, null, 0).RestingOn(tail.Levels.Found.Select(level => level.Quality)),
        _ => null,
    };

    private static string Origin(object result) => result switch
    {
        PhaseFit fit => $"Spectrum, {fit.Model.Name}{(fit.IsCouplingHeld ? $", g held at {fit.Coupling}" : "")}",
        MeasuredFit fit => $"{fit.Data.Name}, {fit.Model.Name}",
        FormFactorFit fit => fit.Model.Name,
        AmplitudeFit fit => $"Spectrum, {Text.Count(fit.Fitted.Count, "level")}",
        CurrentFit fit => Text.Count(fit.Points.Count, "matrix element"),
        DecayConstant decay => $"{decay.Name}, lowest level",
        VectorTail tail => $"{tail.Levels.Name}, {Text.Count(tail.States.Count, "level")} in the box",
        TwoPionAnomaly anomaly => Invariant($"Two pions up to {anomaly.UpTo * anomaly.Curve.Scale.MeV:F0} MeV"),
        _ => "Dispersion relation",
    };

    private static Quantity?[] Of(object result, Scale scale) => result switch
    {
        Dispersion pions =>
        [
            pions.MassName is { } name and not ParameterName.PionMass
                ? Energy(name, name, pions.Mass, scale)
                : Energy("m_pi", "m_π", pions.Mass, scale),
            pions.SpeedSquared is { } speed ? new("speed2", "c²", speed, "") { Quality = pions.SpeedQuality } : null,
        ],
        PhaseFit fit => Resonance(fit.RhoMass, fit.IsCouplingHeld ? null : fit.Coupling, fit.In, scale),
        MeasuredFit fit => [.. Resonance(fit.RhoMass, fit.Coupling, fit.PhaseIn, fit.Scale), .. Of(fit)],
        FormFactorFit fit => Of(fit),
        AmplitudeFit fit => [.. AmplitudeQuantities.Of(fit)],
        CurrentFit fit => [.. AmplitudeQuantities.Of(fit)],
        DecayConstant decay => [Energy("m_v", "m_V", decay.Mass, scale), Energy("f_v", "f_V", decay.Value, scale)],
        VectorTail tail => [Anomaly("a_mu_levels", tail.Anomaly)],
        TwoPionAnomaly anomaly => [Anomaly("a_mu", anomaly.Value)],
        _ => [],
    };

    // Below threshold, m_ρ only marks the zero of cot δ₁. The particle's mass is that of the pole.
    private static Quantity?[] Resonance(Estimate mass, Estimate? coupling, Func<int, PhaseShift> phaseIn, Scale scale)
    {
        var (pole, isBound) = (Pole.Of(mass.Resampling, phaseIn), mass.Value <= 2 * phaseIn(0).PionMass);
        return
        [
            Energy("m_rho", isBound ? "Parameter m_ρ" : "m_ρ", mass, scale),
            coupling is null ? null : new("g", "g_ρππ", coupling, ""),
            Energy("pole_mass", isBound ? BoundMass : "Pole mass", pole?.Mass, scale),
            Energy("pole_width", "Pole width", isBound || coupling is null ? null : pole?.Width, scale),
        ];
    }

    private static Quantity?[] Of(FormFactorCurve fit) =>
    [
        .. fit.Coefficients.Select(c => new Quantity(
            c.Name,
            c.Name == "charge" ? "F_π(0)" : c.Name,
            fit.Scale.Convert(c.Value, scale => Math.Pow(scale.GeV, -2 * c.Power)),
            fit.Scale.CoefficientUnit(c.Power))
        {
            IsPositive = false,
        }),
        fit.ChargeRadius is { } radius
            ? new("r2", "⟨r²⟩", fit.Scale.Convert(radius, scale => scale.Fermi * scale.Fermi), fit.Scale.AreaUnit)
            : null,
    ];

    private static Quantity? Anomaly(string key, Estimate? value) =>
        value is null ? null : new(key, "a_μ", value * 1e10, "10⁻¹⁰");

    private static Quantity? Energy(string key, string label, Estimate? value, Scale scale) =>
        value is null ? null : new(key, label, scale.InMeV(value), scale.EnergyUnit);
}
