namespace ContractionCompiler.Analysis;

/// <summary>A form of δ₁(s) whose m_ρ and g are to be fitted.</summary>
public sealed class PhaseModel
{
    private readonly Func<double, double, double, PhaseShift> create;

    internal PhaseModel(string name, Func<double, double, double, PhaseShift> create) =>
        (Name, this.create) = (name, create);

    /// <summary>The paper's form. See <see cref="Analysis.GounarisSakurai"/>.</summary>
    public static PhaseModel GounarisSakurai { get; } =
        new("Gounaris-Sakurai", (pion, rho, g) => new GounarisSakurai(pion, rho, g));

    /// <summary>The Breit-Wigner form. See <see cref="Analysis.EffectiveRange"/>.</summary>
    public static PhaseModel EffectiveRange { get; } =
        new("effective-range", (pion, rho, g) => new EffectiveRange(pion, rho, g));

    /// <summary>What a report calls it.</summary>
    public string Name { get; }

    /// <summary>The phase shift for given parameters.</summary>
    public PhaseShift With(double pionMass, double rhoMass, double coupling) => create(pionMass, rhoMass, coupling);
}
