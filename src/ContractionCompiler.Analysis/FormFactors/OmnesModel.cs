namespace ContractionCompiler.Analysis;

/// <summary>F = Ω exp(p1 s + p2 s² + …), so that y = ln|F/Ω|/s = p1 + p2 s + …, and ⟨r²⟩ = 6 p1.</summary>
internal sealed class OmnesModel(int subtractions) : FormFactorModel
{
    public override string Name => $"Omnès with {subtractions} subtractions";

    internal override int Parameters => subtractions - 1;

    internal override string DepartureLabel => "ln|F_π/Ω| / s";

    internal override Func<double, double> Baseline(PhaseShift phase) =>
        new OmnesFunction(phase.Delta, phase.Pions.Threshold, phase.RhoMass * phase.RhoMass, subtractions).Magnitude;

    internal override double Departure(double ratio, double s) => Math.Log(ratio) / s;

    internal override double Ratio(double departure, double s) => Math.Exp(s * departure);

    internal override double Basis(int a, double s, double rhoMass) => Math.Pow(s, a);

    internal override IEnumerable<Term> Coefficients(double[] parameters, double rhoMass) =>
        parameters.Select((value, a) => new Term($"p{a + 1}", a + 1, value));

    internal override double ChargeRadius(PhaseShift phase, double[] parameters) => 6 * parameters[0];
}
