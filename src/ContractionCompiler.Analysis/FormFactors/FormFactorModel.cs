namespace ContractionCompiler.Analysis;

/// <summary>
/// A form of |F_π|(s): a baseline that the phase shift fixes, and a departure y(s) from it that is linear in the
/// model's parameters. The radius follows from the baseline's slope and y(0).
/// </summary>
public abstract class FormFactorModel
{
    private const int HighestOrder = 8;

    private protected FormFactorModel()
    {
    }

    /// <summary>What a report calls it.</summary>
    public abstract string Name { get; }

    internal abstract int Parameters { get; }

    /// <summary>The definition of y(s), as a figure's axis shows it.</summary>
    internal abstract string DepartureLabel { get; }

    /// <summary>The paper's F_GS(s) Σn cn (s - m_ρ²)ⁿ up to n = order, with c0 fixed by F(0) = 1.</summary>
    public static FormFactorModel Polynomial(int order) =>
        new PolynomialModel(Checked(order, 0), conservesCharge: true);

    /// <summary>The same with c0 free, so that F(0) tests charge conservation.</summary>
    public static FormFactorModel FreePolynomial(int order) =>
        new PolynomialModel(Checked(order, 0), conservesCharge: false);

    /// <summary>exp[p1 s + … + (sⁿ/π) ∫ δ₁(s') ds'/(s'ⁿ (s' - s))], with n subtractions and n - 1 parameters.</summary>
    public static FormFactorModel Omnes(int subtractions) => new OmnesModel(Checked(subtractions, 2));

    internal abstract Func<double, double> Baseline(PhaseShift phase);

    /// <summary>y, from the ratio of |F_π| to the baseline.</summary>
    internal abstract double Departure(double ratio, double s);

    /// <summary>The inverse of <see cref="Departure(double, double)"/>.</summary>
    internal abstract double Ratio(double departure, double s);

    /// <summary>∂y/∂(parameter a).</summary>
    internal abstract double Basis(int a, double s, double rhoMass);

    /// <summary>The coefficients as they are reported.</summary>
    internal abstract IEnumerable<Term> Coefficients(double[] parameters, double rhoMass);

    /// <summary>⟨r²⟩ = 6 F'(0); NaN for a model in which F(0) is not 1.</summary>
    internal abstract double ChargeRadius(PhaseShift phase, double[] parameters);

    internal double Departure(double[] parameters, double s, double rhoMass) =>
        parameters.Select((parameter, a) => parameter * Basis(a, s, rhoMass)).Sum();

    /// <summary>|F_π|(s) for given parameters.</summary>
    internal Func<double, double> Curve(PhaseShift phase, double[] parameters)
    {
        var baseline = Baseline(phase);
        return s => baseline(s) * Ratio(Departure(parameters, s, phase.RhoMass), s);
    }

    private static int Checked(int order, int lowest) => order >= lowest && order <= HighestOrder
        ? order
        : throw new InputException(
            Invariant($"This form-factor model has an order from {lowest} to {HighestOrder}, not {order}."));

    /// <summary>A coefficient in one column, with the power of 1/s that its unit has.</summary>
    internal sealed record Term(string Name, int Power, double Value);
}
