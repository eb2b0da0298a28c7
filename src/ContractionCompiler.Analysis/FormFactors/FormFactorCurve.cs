namespace ContractionCompiler.Analysis;

/// <summary>A fitted |F_π|(s), from lattice points or from measured ones.</summary>
public abstract class FormFactorCurve
{
    private readonly IReadOnlyList<Estimate> parameters;
    private readonly Func<double, double>?[] curves;

    private protected FormFactorCurve(
        FormFactorModel model, Resampling resampling, Func<int, PhaseShift> phaseIn, Fit fit, Scale scale)
    {
        (Model, Resampling, PhaseIn, Quality, Scale) = (model, resampling, phaseIn, fit.Quality, scale);
        parameters = [.. fit.Parameters.TakeLast(model.Parameters)];
        curves = new Func<double, double>?[resampling.Columns];

        var columns = curves
            .Select((_, k) => model.Coefficients(ParametersIn(k), phaseIn(k).RhoMass).ToArray())
            .ToArray();
        Coefficients = [.. columns[0].Select(
            (first, a) => new Coefficient(first.Name, first.Power, resampling.Estimate(k => columns[k][a].Value)))];
        ChargeRadius = resampling.TryEstimate(k => model.ChargeRadius(phaseIn(k), ParametersIn(k)));
    }

    /// <summary>The form that was fitted.</summary>
    public FormFactorModel Model { get; }

    /// <summary>c0, c1, … and, if c0 was free, "charge" = F(0); or p1, p2, ….</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>⟨r²⟩ = 6 F'(0); null if F(0) was left free.</summary>
    public Estimate? ChargeRadius { get; }

    /// <summary>χ² and its p-value.</summary>
    public FitQuality Quality { get; }

    internal Resampling Resampling { get; }

    internal Scale Scale { get; }

    internal Func<int, PhaseShift> PhaseIn { get; }

    /// <summary>The highest s among the fitted points.</summary>
    internal double HighestS { get; private protected init; }

    /// <summary>|F_π| at one s.</summary>
    public Estimate? At(double s) => Resampling.TryEstimate(k => In(k)(s));

    internal Func<double, double> In(int column) =>
        curves[column] ??= Model.Curve(PhaseIn(column), ParametersIn(column));

    internal double[] ParametersIn(int column) => [.. parameters.Select(parameter => parameter[column])];
}

/// <summary>A coefficient of a form-factor model, whose unit is that of 1/s to the given power.</summary>
public sealed record Coefficient(string Name, int Power, Estimate Value);
