using System.Numerics;

namespace ContractionCompiler.Analysis;

/// <summary>A renormalised current in one correlation matrix.</summary>
/// <param name="Matrix">The matrix's name.</param>
/// <param name="Name">The operator's.</param>
/// <param name="Component">What it is.</param>
public sealed record CurrentOperator(string Matrix, string Name, CurrentComponent Component);

/// <summary>A measured |⟨0|j|n⟩|², with the model's level and Lellouch-Lüscher weights in each column.</summary>
internal sealed record CurrentPoint(
    ScatteringLevel Level, CurrentOperator Current, MatrixElement Measured, IReadOnlyList<LevelCoupling?> Couplings);

/// <summary>The form factors of an amplitude, fitted to the matrix elements of currents.</summary>
public sealed class CurrentFit
{
    private readonly IReadOnlyList<Estimate> values;

    internal CurrentFit(AmplitudeFit scattering, IReadOnlyList<CurrentPoint> points, Fit fit)
    {
        (Scattering, Points, values, Quality) = (scattering, points, fit.Parameters, fit.Quality);
        Parameters = Amplitude.SourceFree.Zip(values).ToDictionary(each => each.First.Name, each => each.Second);
    }

    /// <summary>The fit to the spectrum, which gives the form factors their phases.</summary>
    public AmplitudeFit Scattering { get; }

    /// <summary>The sources' own parameters, by name.</summary>
    public IReadOnlyDictionary<string, Estimate> Parameters { get; }

    /// <summary>χ², its p-value, and any doubts.</summary>
    public FitQuality Quality { get; }

    internal IReadOnlyList<CurrentPoint> Points { get; }

    /// <summary>The levels that measure one form factor alone, each with that |F| at the model's energy.</summary>
    internal IReadOnlyList<(ScatteringLevel Level, FormFactorSource Source, Estimate Energy)> Isolated => field ??=
    [
        .. from point in Points
           where point.Couplings[0]!.Terms.Count == 1
           let source = point.Couplings[0]!.Terms[0].Source
           let modulus = Resampling.TryEstimate(k =>
               In(k, source, point.Couplings[k]).Magnitude * Math.Sqrt(point.Measured.Squared[k] / Expected(point, k)))
           select (point.Level with { FormFactor = modulus }, source, point.Measured.Energy),
    ];

    private Amplitude Amplitude => Scattering.Amplitude;

    private Resampling Resampling => Scattering.Log.Resampling;

    /// <summary>F(s) in one column, just above the real axis.</summary>
    public Complex In(int column, FormFactorSource source, double s) =>
        Scattering.In(column).With(Amplitude.SourceFree, ValuesIn(column)).FormFactor(source, s);

    /// <summary>|F(s)|.</summary>
    public Estimate? Modulus(FormFactorSource source, double s) =>
        Resampling.TryEstimate(k => In(k, source, s).Magnitude);

    /// <summary>The model's |⟨0|j|n⟩|² for a point.</summary>
    internal double Expected(CurrentPoint point, int column) =>
        point.Couplings[column]?.Overlap(Amplitude.SourceFree, ValuesIn(column)) ?? double.NaN;

    private Complex In(int column, FormFactorSource source, LevelCoupling? level) =>
        level is null ? double.NaN : In(column, source, level.S);

    private double[] ValuesIn(int column) => [.. values.Select(value => value[column])];
}

/// <summary>The stage that fits an amplitude's form factors.</summary>
public static class CurrentFits
{
    /// <summary>
    /// Fits the sources to |⟨0|j|n⟩|² of each fitted level. A level gives one combination of the form factors of the
    /// waves and channels that mix in it, so they come apart only in a fit.
    /// </summary>
    /// <exception cref="AnalysisException">The matrix elements do not determine the sources.</exception>
    public static CurrentFit FitCurrents(this AmplitudeFit scattering, IReadOnlyList<CurrentOperator> currents)
    {
        var (log, free) = (scattering.Log, scattering.Amplitude.SourceFree);
        var points = Points(scattering, currents);
        Fit.Model ModelIn(int k) => parameters => i => points[i].Couplings[k]?.Overlap(free, parameters) ?? double.NaN;

        var start = Amplitude.Starts(free, scattering.In(0).Values, log.Parameters);
        var canFit = free.Count > 0 && points.Count >= free.Count;
        var fit = (canFit ? MatrixElementFit.Refine(points.ConvertAll(point => point.Measured), ModelIn, start) : null)
            ?? throw new AnalysisException($"The form factors are not fitted: {points.Count} matrix elements do not "
                + $"determine {string.Join(", ", free.Select(each => each.Name))}.");
        var inputs = points.Select(
            point => point.Level.Source!.Value.Set.QualityOf(point.Level.Source.Value.Level, point.Current.Name));
        var quality = log.Flag("The fit of the form factors", fit.Quality).RestingOn([scattering.Quality, .. inputs]);
        return log.Record(new CurrentFit(scattering, points, fit with { Quality = quality }));
    }

    private static List<CurrentPoint> Points(AmplitudeFit scattering, IReadOnlyList<CurrentOperator> currents)
    {
        var solved = Enumerable.Range(0, scattering.Log.Resampling.Columns).Select(scattering.Solve).ToList();
        List<CurrentPoint> points = [];
        foreach (var (i, level) in scattering.Fitted.Index())
        {
            foreach (var current in currents.Where(current => current.Matrix == level.Name))
            {
                var couplings = solved.ConvertAll(levels => levels[i] is { Root: { } root } each
                    ? LevelCoupling.Of(each.Condition, each.Amplitude, root, current.Component)
                    : null);
                var measured = MatrixElementFit.Measure(level, current.Name, scattering.Solution(level));
                if (measured is not null && couplings[0] is { Terms.Count: > 0 })
                {
                    points.Add(new(level, current, measured, couplings));
                }
                else
                {
                    scattering.Log.Warn(level.Label, $"'{current.Name}' is left out of the form factors, as "
                        + (measured is null ? "its matrix element could not be fitted." : "no source reaches it."));
                }
            }
        }

        return points;
    }
}
