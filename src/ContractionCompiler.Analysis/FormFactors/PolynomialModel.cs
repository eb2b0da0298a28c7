namespace ContractionCompiler.Analysis;

/// <summary>
/// F = F_GS Σn cn (s - m_ρ²)ⁿ, so that y = (|F/F_GS| - 1)/s = c1 + c2 (s - 2m_ρ²) + … + (F(0) - 1)/s.
/// The parameters are c1 onwards, and then F(0) - 1 if charge conservation is not imposed.
/// </summary>
internal sealed class PolynomialModel(int order, bool conservesCharge) : FormFactorModel
{
    public override string Name => (order == 0 ? "Gounaris-Sakurai" : $"Gounaris-Sakurai × polynomial of order {order}")
        + (conservesCharge ? "" : ", free c0");

    internal override int Parameters => conservesCharge ? order : order + 1;

    internal override string DepartureLabel => "(|F_π/F_GS| − 1)/s";

    internal override Func<double, double> Baseline(PhaseShift phase)
    {
        var form = AsGounarisSakurai(phase);
        return s => form.FormFactor(s).Magnitude;
    }

    internal override double Departure(double ratio, double s) => (ratio - 1) / s;

    internal override double Ratio(double departure, double s) => 1 + s * departure;

    // ((s - m²)ⁿ - (-m²)ⁿ)/s for n = a + 1, as a sum that holds at s = 0 too.
    internal override double Basis(int a, double s, double rhoMass) => a == order
        ? 1 / s
        : Enumerable.Range(0, a + 1).Sum(j => Math.Pow(s - rhoMass * rhoMass, j) * Math.Pow(-rhoMass * rhoMass, a - j));

    internal override IEnumerable<Term> Coefficients(double[] parameters, double rhoMass)
    {
        var charge = conservesCharge ? 1 : 1 + parameters[order];
        var higher = Enumerable.Range(1, order).Select(n => new Term($"c{n}", n, parameters[n - 1])).ToList();
        var c0 = charge - higher.Sum(c => c.Value * Math.Pow(-rhoMass * rhoMass, c.Power));
        return conservesCharge
            ? [new("c0", 0, c0), .. higher]
            : [new("c0", 0, c0), .. higher, new("charge", 0, charge)];
    }

    internal override double ChargeRadius(PhaseShift phase, double[] parameters) => conservesCharge
        ? 6 * (AsGounarisSakurai(phase).SlopeAtZero + Departure(parameters, 0, phase.RhoMass))
        : double.NaN;

    private static GounarisSakurai AsGounarisSakurai(PhaseShift phase) =>
        new(phase.PionMass, phase.RhoMass, phase.Coupling);
}
