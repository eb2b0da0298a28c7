using System.Reflection;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>The correlators of many configurations, resampled: where every analysis starts.</summary>
public sealed class Ensemble
{
    internal const string VacuumSuffix = ".vacuum";

    private const int GapsListed = 5;

    private readonly Measurement[] measurements;
    private readonly Dictionary<MethodInfo, Lazy<object>> computed = [];

    /// <summary>Resamples the measurements by <paramref name="method"/>, which the parameters may override.</summary>
    public Ensemble(IEnumerable<Measurement> measurements, Parameters parameters, ErrorMethod? method = null)
    {
        this.measurements = [.. measurements.OrderBy(measurement => measurement.Configuration)];
        Configurations = [.. this.measurements.Select(measurement => measurement.Configuration)];
        Method = (method ?? ErrorMethod.Jackknife).With(parameters);
        Resampler = new Resampler(
            Configurations.Count,
            Method,
            parameters.FindWhole(ParameterName.Seed) ?? 1,
            parameters.FindShare(ParameterName.Shrinkage));
        Log = new Logbook(Resampler.Resampling, parameters);
        CheckChain();
    }

    /// <summary>The configurations' numbers, in order.</summary>
    public IReadOnlyList<int> Configurations { get; }

    /// <summary>What the stages have warned of so far.</summary>
    public IReadOnlyList<string> Warnings => Log.Warnings;

    /// <summary>A table of measured |F_π|², for the stages that fit one and for the report to overlay.</summary>
    public MeasuredFormFactor? Measured { get; init; }

    internal ErrorMethod Method { get; }

    internal Resampler Resampler { get; }

    internal Logbook Log { get; }

    internal IEnumerable<string> MatrixNames => measurements[0].Matrices.Select(matrix => matrix.Name);

    /// <summary>The file that the measurements came from, for messages.</summary>
    internal string? DataFile { get; init; }

    /// <summary>The value of a parameter.</summary>
    public double this[string parameter] => Log.Parameters[parameter];

    /// <summary>The value of a parameter that counts something, such as time slices.</summary>
    public int Whole(string parameter) => Log.Parameters.Whole(parameter);

    /// <summary>One correlation matrix, made Hermitian.</summary>
    /// <param name="name">The matrix's name in the measurements.</param>
    /// <param name="operators">The operators to take, or null for all.</param>
    /// <param name="frame">Their total momentum.</param>
    /// <param name="irrep">The name of their irrep, which only the finite-volume stages need.</param>
    public Correlator Matrix(
        string name, IReadOnlyList<string>? operators = null, Momentum frame = default, string? irrep = null) =>
        Log.Record(Correlator.Of(HistoryOf(name, operators), this, frame, irrep));

    /// <summary>
    /// Computes a result the first time that this lambda asks for it, and remembers it or its failure.
    /// </summary>
    public T Once<T>(Func<T> compute)
        where T : class
    {
        computed.TryAdd(compute.Method, new Lazy<object>(compute));
        return (T)computed[compute.Method].Value;
    }

    internal History HistoryOf(string name, IReadOnlyList<string>? operators) =>
        new(name, operators, measurements, problem => new(DataFile is null ? problem : $"{DataFile}: {problem}"));

    private void CheckChain()
    {
        var spacing = Autocorrelation.Spacing(Configurations);
        var steps = Configurations.Zip(Configurations.Skip(1), (first, next) => (First: first, Next: next)).ToList();
        if (steps.FindIndex(step => step.First == step.Next) is var repeat and >= 0)
        {
            throw new InputException(Invariant($"Configuration {steps[repeat].First} is given twice."));
        }

        var gaps = steps.Where(step => (long)step.Next - step.First > spacing).Select(step => step.First).ToList();
        if (gaps.Count > 0)
        {
            var places = string.Join(", ", gaps.Take(GapsListed)) + (gaps.Count > GapsListed ? ", …" : "");
            Log.Warn($"The configurations, mostly {spacing} apart, have a gap after {places}. "
                + "Autocorrelation times allow for gaps; bins hold the neighbours that are present.");
        }
    }
}
