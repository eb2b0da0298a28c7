namespace ContractionCompiler.Analysis;

/// <summary>A form of δ₁(s) whose m_ρ and g are to be fitted.</summary>
public sealed class PhaseModel
{
    internal static readonly ScatteringChannel Pions =
        new("ππ", ParameterName.PionMass, ParameterName.PionMass, ExchangeSymmetry.Odd);

    private static readonly FreeParameter RhoMass = new("m_rho", at => 3 * at[ParameterName.PionMass]);
    private static readonly FreeParameter Coupling = new("g", _ => 6);

    private readonly Form form;
    private readonly Func<double, double, double, PhaseShift> create;

    private PhaseModel(string name, Form form, Func<double, double, double, PhaseShift> create)
    {
        (Name, this.form, this.create) = (name, form, create);
        Amplitude = new(Wave(at => at[Coupling.Name])) { Free = [RhoMass, Coupling] };
    }

    /// <summary>(k³/√s) cot δ₁.</summary>
    private delegate ComplexDual Form(ComplexDual s, ComplexDual pionMass, ComplexDual rhoMass, ComplexDual coupling);

    /// <summary>The paper's form. See <see cref="Analysis.GounarisSakurai"/>.</summary>
    public static PhaseModel GounarisSakurai { get; } =
        new("Gounaris-Sakurai", Analysis.GounarisSakurai.Reduced, (pion, rho, g) => new GounarisSakurai(pion, rho, g));

    /// <summary>The Breit-Wigner form. See <see cref="Analysis.EffectiveRange"/>.</summary>
    public static PhaseModel EffectiveRange { get; } = new(
        "effective-range",
        (s, _, rho, g) => Analysis.EffectiveRange.Reduced(s, rho, g),
        (pion, rho, g) => new EffectiveRange(pion, rho, g));

    /// <summary>What a report calls it.</summary>
    public string Name { get; }

    /// <summary>The same as an amplitude, with the free parameters m_ρ and g.</summary>
    internal Amplitude Amplitude { get; }

    /// <summary>The phase shift for given parameters.</summary>
    public PhaseShift With(double pionMass, double rhoMass, double coupling) => create(pionMass, rhoMass, coupling);

    /// <summary>The amplitude with m_ρ alone free.</summary>
    internal Amplitude Holding(double coupling) => new(Wave(_ => coupling)) { Free = [RhoMass] };

    private PartialWave Wave(AmplitudeFormula coupling) =>
        new(1, [Pions], [[at => at.S.Sqrt() * form(at.S, at[ParameterName.PionMass], at[RhoMass.Name], coupling(at))]]);
}
