using static ContractionCompiler.Generator.Stages.StageChecks;

namespace ContractionCompiler.Generator.Stages;

/// <summary>Every analysis stage and model that a spec can name.</summary>
internal static class StageCatalog
{
    public static readonly Kind ErrorMethod = new("a resampling method", "ErrorMethod");

    private static readonly Kind Subtracted = new("a subtracted correlation matrix", "Correlator");
    private static readonly Kind Gevp = new("a solved GEVP", "Eigenstates");
    private static readonly Kind Phases = new("phase shifts", "Spectrum");
    private static readonly Kind PhaseFit = new("a fitted phase shift", "PhaseFit");
    private static readonly Kind FormFactors = new("form factor values", "FormFactorPoints");
    private static readonly Kind FormFactorFit = new("a fitted form factor", "FormFactorFit");
    private static readonly Kind PhaseModel = new("a phase shift model") { IsPlain = true };
    private static readonly Kind FormFactorModel = new("a form factor model") { IsPlain = true };

    private static readonly StageParameter Matrix = new("matrix", Kind.Matrix, Subtracted);
    private static readonly StageParameter Pions = new("pions", Kind.Dispersion);
    private static readonly StageParameter Current = new("current", Kind.Text);
    private static readonly StageParameter Set = new("levels", Kind.Levels);
    private static readonly StageParameter Solved = new("gevp", Gevp);

    public static ImmutableArray<Stage> All { get; } =
    [
        .. OnMatrices, .. OnCurrents, .. OnGevps, .. OnLevels, .. OnPhases, .. AmplitudeStages.All,
        .. Models, .. Statistics,
    ];

    private static Stage[] OnMatrices =>
    [
        new(
            "fitDispersion",
            Kind.Dispersion,
            Whole("from"),
            new("pions", Kind.ListOf(Kind.Matrix), Kind.ListOf(Subtracted)))
        {
            Formula = "C(t) = A (e^(-Et) + e^(-E(T-t))) up to t = T/2 for each, and E² = m² + c²p².",
            IsFit = true,
            Check = HasBasis,
        },
        new("removeAroundTheWorld", Subtracted, Pions, Whole("deltaT"), Matrix)
        {
            Formula = "C(t) - C(t+Δt) cosh ΔE(T/2-t) / cosh ΔE(T/2-t-Δt), with ΔE = E_π(P) - E_π(0).",
            RemovesConstant = true,
        },
        new("removeThermalPair", Subtracted, Pions, Momentum("p1"), Momentum("p2"), Whole("deltaT"), Matrix)
        {
            Formula = "C(t) - C(t+Δt) cosh ΔE(T/2-t) / cosh ΔE(T/2-t-Δt), with ΔE = E_π(p1) - E_π(p2).",
            RemovesConstant = true,
        },
        new("removeConstant", Subtracted, Whole("deltaT"), Matrix) { Formula = "C(t) - C(t+Δt).",
            RemovesConstant = true },
        new("subtractVacuum", Subtracted, new StageParameter("matrix", Kind.Matrix))
        {
            Formula = "C_ab(t) - ⟨O_a⟩⟨O_b⟩*.",
            NeedsVacuum = true,
            RemovesConstant = true,
        },
        new("pruneTo", Subtracted, Whole("states", 1), Matrix)
        {
            Formula = "Keeps the strongest directions of the normalised C(t_R).",
        },
        new("gevp", Gevp, Whole("tR"), Matrix)
        {
            Formula = "C(t) vn = λn(t) C(t_R) vn, with vn† C(t_R) vn = 1.",
            IsFit = true,
            Check = HasBasis,
        },
        new("projectState", Subtracted, Whole("state"), Whole("t", 1), Solved)
        {
            Formula = "vn† C(t) vn, with vn fixed at one time.",
        },
        new("fitLevels", Kind.Levels, Whole("window", 1), Solved)
        {
            Formula = "λn(t) = D(En, t)/D(En, t_R), and |⟨0|O|n⟩|² D(En, t_R) = |C(t) vn|²/λn(t)², after t_R.",
        },
        new("averageLevels", Kind.Levels, Whole("window", 1), Solved)
        {
            Formula = "λn(t) = D(En, t)/D(En, t_R), averaged over t_R and windows with the weights e^(-AIC/2).",
        },
        new("fitPlateau", Kind.Levels, Whole("from"), Whole("to"), Matrix)
        {
            Formula = "A constant through E_eff(t).",
            IsFit = true,
            Check = HasBasis,
        },
    ];

    private static Stage[] OnCurrents =>
    [
        new("renormalise", Subtracted, Current, Uncertain("z"), Matrix) { Formula = "j → z j.", Check = HasCurrent },
        new("improve", Subtracted, Current, new("other", Kind.Text), Uncertain("c"), Matrix)
        {
            Formula = "j(t) → j(t) + c (O(t+1) - O(t-1))/2.",
            Check = HasCurrent,
        },
        new("mixIn", Subtracted, Current, new("other", Kind.Text), Uncertain("c"), Matrix)
        {
            Formula = "j → j + c O.",
            Check = HasCurrent,
        },
    ];

    private static Stage[] OnGevps =>
    [
        new("fixVectors", Gevp, Whole("t", 1), Solved) { Formula = "λn(t) = vn† C(t) vn, with vn fixed at one time." },
        new("levelWindow", Gevp, Whole("level"), Whole("from", 1), Whole("to", 2), Solved)
        {
            Formula = "One level is fitted in a window of its own, with a free amplitude.",
        },
        new("twoExponentials", Gevp, Solved) { Formula = "λn(t) = A d(En, t) + (1 - A) d(E', t), with fixed vn." },
        new("ratioTo", Gevp, new("first", Kind.Dispersion), new("second", Kind.Dispersion), Solved)
        {
            Formula = "λn(t)/(C₁(t) C₂(t)) gives En - E₁ - E₂, for the nearest free pair.",
        },
    ];

    private static Stage[] OnLevels =>
    [
        new("shiftByFreeLevels", Kind.Levels, Pions, Set)
        {
            Formula = "E - E_free(measured) + E_free(continuum), for the nearest free level.",
            Check = IsPWave,
            NeedsBox = true,
        },
        new("luscher", Phases, Pions, new("levels", Kind.ListOf(Kind.Levels)))
        {
            Formula = "cot δ₁ = 1/(2π²γq) Σr [1 + (3(b·r)² - r²)/q²]/(r² - q²), with r = γ⁻¹(n + d/2).",
            Check = IsPWave,
            NeedsBox = true,
        },
        new("decayConstant", new("a decay constant", "DecayConstant"), Current, Set)
        {
            Formula = "⟨0|j|V⟩ = f m ε·b/√2 for the lowest level.",
            Check = call => HasCurrent(call) ?? IsVector(call),
        },
        new("rebuildTail", new("a rebuilt correlator", "VectorTail"), Current, Set)
        {
            Formula = "G(t) = Σn |⟨0|j|n⟩|² e^(-En t), and a_μ = 8α² Σn |⟨0|j|n⟩|² K(En²)/En³.",
            Check = call => HasCurrent(call) ?? IsAtRest(call),
        },
    ];

    private static Stage[] OnPhases =>
    [
        new("fitBelow", Phases, new("pionMasses", Kind.Number), new("phases", Phases))
        {
            Formula = "Leaves levels above this multiple of m_π out of the fits.",
        },
        new("fitPhaseShift", PhaseFit, new("model", PhaseModel), new("phases", Phases))
        {
            Formula = "Fits m_ρ and g, so that the solutions of δ₁ + φ = nπ match the energies.",
        },
        new("findPole", new("a pole", "Pole"), new StageParameter("fit", PhaseFit))
        {
            Formula = "cot δ₁ = i at √s = M - iΓ/2.",
        },
        new("lellouchLuscher", FormFactors, Current, new("fit", PhaseFit))
        {
            Formula = "|F_π|² = γ/g(γ)² (k δ₁' + q φ') 3πs/(2k⁵) |⟨0|j|n⟩|².",
            Check = HasCurrent,
        },
        new("fitFormFactor", FormFactorFit, new("model", FormFactorModel), new("values", FormFactors))
        {
            Formula = "Fits the model to |F_π|, and finds ⟨r²⟩ = 6 F'(0).",
        },
        new(
            "twoPionAnomaly",
            new("a part of the muon's g-2", "TwoPionAnomaly"),
            new StageParameter("fit", FormFactorFit))
        {
            Formula = "a_μ = α²/(12π²) ∫ ds/s K(s) (1 - 4m_π²/s)^(3/2) |F_π|².",
        },
        new(
            "fWaveShift",
            new("the shift from an F wave", "FWaveShift"),
            new("degrees", Kind.Number),
            new("fit", PhaseFit, FormFactorFit))
        {
            Formula = "Fits again with δ₃ ∝ k⁷, which has this size at the highest level.",
        },
        new("fitMeasured", new("a fit to measured data", "MeasuredFit"), new StageParameter("model", FormFactorModel))
        {
            Formula = "Fits m_ρ, g and the model to a table of measured |F_π|².",
            Owner = "data",
        },
    ];

    private static Stage[] Models =>
    [
        new("gounarisSakurai", PhaseModel)
        {
            Formula = "(k³/√s) cot δ₁ = k² h(s) - k_ρ² h(m_ρ²) + b (k² - k_ρ²).",
            Owner = "PhaseModel",
        },
        new("effectiveRange", PhaseModel) { Formula = "(k³/√s) cot δ₁ = (6π/g²)(m_ρ² - s).", Owner = "PhaseModel" },
        new("polynomial", FormFactorModel, Whole("degree", 0, 8))
        {
            Formula = "F_π = F_GS(s) Σn cn (s - m_ρ²)ⁿ, with F_π(0) = 1.",
            Owner = "FormFactorModel",
        },
        new("freePolynomial", FormFactorModel, Whole("degree", 0, 8))
        {
            Formula = "F_π = F_GS(s) Σn cn (s - m_ρ²)ⁿ, with c0 free.",
            Owner = "FormFactorModel",
        },
        new("omnes", FormFactorModel, Whole("subtractions", 2, 8))
        {
            Formula = "F_π = exp[p1 s + … + (sⁿ/π) ∫ δ₁(s') ds'/(s'ⁿ (s' - s))].",
            Owner = "FormFactorModel",
        },
    ];

    private static Stage[] Statistics =>
    [
        new("jackknife", ErrorMethod) { Formula = "Each sample leaves out one bin.", Owner = "ErrorMethod" },
        new("bootstrap", ErrorMethod, Whole("samples", 20, 20_000))
        {
            Formula = "Each sample draws the bins at random.",
            Owner = "ErrorMethod",
        },
        new("binBy", ErrorMethod, Whole("size", 1), new("method", ErrorMethod))
        {
            Formula = "A bin holds neighbouring configurations.",
        },
        new(
            "measureAutocorrelation",
            new("autocorrelation times", "ChainMemory"),
            Whole("t"),
            new("matrix", Kind.Matrix))
        {
            Formula = "τ = ½ + Σ ρ(n) for each diagonal element.",
        },
    ];

    private static StageParameter Uncertain(string name) => new(name, Kind.Number) { IsUncertain = true };

    private static StageParameter Momentum(string name) => new(name, Kind.Triple);

    private static StageParameter Whole(string name, int least = 0, int most = 1_000_000) =>
        new(name, Kind.Number) { Whole = (least, most) };
}
