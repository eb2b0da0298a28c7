namespace ContractionCompiler.Analysis.Reporting;

/// <summary>A fitted number in its output unit: a row of fit.csv.</summary>
internal sealed record Quantity(string Key, string Label, Estimate Value, string Unit = "")
{
    /// <summary>The fit that it belongs to, in words.</summary>
    public string Origin { get; init; } = "";
}

/// <summary>Gathers the fitted numbers of an analysis.</summary>
internal static class Quantities
{
    private const double AnomalyUnit = 1e10;

    /// <summary>The first result to have a key keeps it. Later ones get their output's name in front: omnes.r2.</summary>
    public static IReadOnlyList<Quantity> Of(Logbook log)
    {
        var all = new List<Quantity>();
        foreach (var (output, result) in log.Entries)
        {
            var (origin, own) = Of(result, log.Scale);
            var prefix = Enumerable.Range(0, all.Count + 2)
                .Select(n => n switch { 0 => "", 1 => $"{output}.", _ => Invariant($"{output}{n}.") })
                .First(candidate => !own.Any(quantity => all.Exists(earlier => earlier.Key == candidate + quantity.Key)));
            all.AddRange(own.Select(quantity => quantity with { Key = prefix + quantity.Key, Origin = origin }));
        }

        return all;
    }

    private static (string Origin, Quantity[] Own) Of(object result, Scale scale) => result switch
    {
        Dispersion pions => ("Dispersion relation",
            [Energy("m_pi", "m_π", pions.Mass, scale), .. Optional("speed2", "c²", pions.SpeedSquared)]),
        PhaseFit fit => ($"Spectrum, {fit.Model.Name}", Resonance(fit.RhoMass, fit.IsCouplingHeld ? null : fit.Coupling, fit.In, scale)),
        MeasuredFit fit => ($"{fit.Data.Name}, {fit.Model.Name}", [.. Resonance(fit.RhoMass, fit.Coupling, fit.PhaseIn, fit.Scale), .. Of(fit)]),
        FormFactorFit fit => (fit.Model.Name, [.. Of(fit)]),
        DecayConstant decay => ($"{decay.Name}, lowest level",
            [Energy("m_v", "m_V", decay.Mass, scale), Energy("f_v", "f_V", decay.Value, scale)]),
        VectorTail tail => ($"{tail.Levels.Name}, sum over {tail.States.Count} levels in the box",
            Optional("a_mu_levels", "a_μ", tail.Anomaly, AnomalyUnit, "10⁻¹⁰")),
        TwoPionAnomaly anomaly => (Invariant($"Two pions up to {anomaly.UpTo * anomaly.Curve.Scale.MeV:F0} MeV, {anomaly.Curve.Model.Name}"),
            Optional("a_mu", "a_μ", anomaly.Value, AnomalyUnit, "10⁻¹⁰")),
        _ => ("", []),
    };

    private static Quantity[] Resonance(Estimate mass, Estimate? coupling, Func<int, PhaseShift> phaseIn, Scale scale)
    {
        var pole = Pole.Of(mass.Resampling, phaseIn);
        var width = coupling is null || pole?.Width.Value == 0 ? null : pole?.Width;
        return
        [
            Energy("m_rho", "m_ρ", mass, scale),
            .. Optional("g", "g_ρππ", coupling),
            .. Optional("pole_mass", "Pole mass", pole?.Mass, scale.MeV, scale.EnergyUnit),
            .. Optional("pole_width", "Pole width", width, scale.MeV, scale.EnergyUnit),
        ];
    }

    private static IEnumerable<Quantity> Of(FormFactorCurve fit) => fit.Coefficients
        .Select(c => new Quantity(
            c.Name, c.Name == "charge" ? "F_π(0)" : c.Name, c.Value * Math.Pow(fit.Scale.GeV, -2 * c.Power), fit.Scale.CoefficientUnit(c.Power)))
        .Concat(Optional("r2", "⟨r²⟩", fit.ChargeRadius, Math.Pow(fit.Scale.Fermi, 2), fit.Scale.AreaUnit));

    private static Quantity Energy(string key, string label, Estimate value, Scale scale) =>
        new(key, label, value * scale.MeV, scale.EnergyUnit);

    private static Quantity[] Optional(string key, string label, Estimate? value, double factor = 1, string unit = "") =>
        value is null ? [] : [new(key, label, value * factor, unit)];
}
