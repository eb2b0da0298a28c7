namespace ContractionCompiler.Analysis;

/// <summary>Converts results, which are all in lattice units, for output.</summary>
/// <param name="InverseSpacing">1/a in MeV, or null to stay in lattice units.</param>
internal sealed record Scale(double? InverseSpacing)
{
    private const double HbarCInMeVFermi = 197.3269804;

    /// <summary>For measured data, whose unit is the GeV.</summary>
    public static Scale OfGeV { get; } = new(1000);

    /// <summary>The lattice unit of energy, in MeV if the scale is known.</summary>
    public double MeV => InverseSpacing ?? 1;

    /// <summary>The lattice unit of energy, in GeV if the scale is known.</summary>
    public double GeV => InverseSpacing / 1000 ?? 1;

    /// <summary>The lattice spacing, in fm if the scale is known.</summary>
    public double Fermi => HbarCInMeVFermi / InverseSpacing ?? 1;

    public string EnergyUnit => InverseSpacing is null ? "1/a" : "MeV";

    public string AreaUnit => InverseSpacing is null ? "a²" : "fm²";

    public string SquaredEnergyUnit => InverseSpacing is null ? "1/a²" : "GeV²";

    /// <summary>The scale in one column: one of them has 1/a moved by its error.</summary>
    public Scale In(Resampling resampling, int column) =>
        resampling.InputIn(column) is { } input && input.Is(ParameterName.InverseSpacing)
            ? new(InverseSpacing + input.Error)
            : this;

    /// <summary>An estimate in a physical unit, with the error of 1/a.</summary>
    public Estimate Convert(Estimate estimate, Func<Scale, double> unit) =>
        estimate.Times(k => unit(In(estimate.Resampling, k)));

    public Estimate InMeV(Estimate energy) => Convert(energy, scale => scale.MeV);

    /// <summary>The unit of a coefficient of sⁿ.</summary>
    public string CoefficientUnit(int n) =>
        n == 0 ? "" : InverseSpacing is null ? $"a{Notation.Superscript(2 * n)}" : $"GeV{Notation.Superscript(-2 * n)}";
}
