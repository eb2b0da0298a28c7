using System.Reflection;
using ContractionCompiler.Correlators;

namespace ContractionCompiler.Analysis;

/// <summary>The correlators of many configurations, resampled: where every analysis starts.</summary>
public sealed class Ensemble
{
    internal const string VacuumSuffix = ".vacuum";

    private readonly Dictionary<MethodInfo, Lazy<object>> computed = [];

    /// <summary>Resamples the measurements by <paramref name="method"/>, which the parameters may override.</summary>
    public Ensemble(IEnumerable<Measurement> measurements, Parameters parameters, ErrorMethod? method = null)
    {
        Chains = new Chains(measurements);
        Configurations = [.. Chains.Measurements.Select(measurement => measurement.Configuration)];
        Method = (method ?? ErrorMethod.Jackknife).With(parameters);
        Resampler = new Resampler(
            Chains,
            Method,
            parameters.FindWhole(ParameterName.Seed) ?? 1,
            parameters.FindShare(ParameterName.Shrinkage),
            UncertainInput.Among(parameters, parameters.Names));
        Log = new Logbook(Resampler.Resampling, parameters);
        ChainChecks.Apply(Chains, Log);
    }

    /// <summary>The configurations' numbers, in order, one replica after another.</summary>
    public IReadOnlyList<int> Configurations { get; }

    /// <summary>What the stages have warned of so far.</summary>
    public IReadOnlyList<string> Warnings => Log.Warnings;

    /// <summary>A table of measured |F_π|², for the stages that fit one and for the report to overlay.</summary>
    public MeasuredFormFactor? Measured { get; init; }

    internal Chains Chains { get; }

    /// <summary>Whether the parameter T is the time extent, and not a spec's own t.</summary>
    internal bool ReadsExtent { get; init; } = true;

    internal ErrorMethod Method { get; }

    internal Resampler Resampler { get; }

    internal Logbook Log { get; }

    internal IEnumerable<string> MatrixNames => Chains.Measurements[0].Matrices.Select(matrix => matrix.Name);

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
        Matrix(new MatrixSpec(name)
        {
            Sinks = operators?.Select(each => new OperatorSpec(each)).ToList(),
            Frame = frame,
            Irrep = irrep,
        });

    /// <summary>One correlation matrix, of which the compiler knows more.</summary>
    public Correlator Matrix(MatrixSpec spec)
    {
        var history = HistoryOf(spec);
        var extent = ReadsExtent ? Log.Parameters.FindWhole(ParameterName.TimeExtent) : null;
        var axis = new TimeAxis(
            history, spec.IsPeriodic, extent, Log.Parameters.FindWhole(ParameterName.SourceSlice) ?? 0);
        return Log.Record(Correlator.Of(new MatrixData(history, axis, this), spec));
    }

    /// <summary>
    /// Computes a result the first time that this lambda asks for it, and remembers it or its failure.
    /// </summary>
    public T Once<T>(Func<T> compute)
        where T : class
    {
        computed.TryAdd(compute.Method, new Lazy<object>(compute));
        return (T)computed[compute.Method].Value;
    }

    /// <summary>A number that is computed from parameters, with the errors that they are given: zVErr for zV.</summary>
    public Estimate Uncertain(Func<Parameters, double> value) => Log.Resampling.Estimate(k =>
    {
        var moved = new Parameters();
        foreach (var name in Log.Parameters.Names)
        {
            moved[name] = this[name] + (Log.Resampling.InputIn(k) is { } input && input.Is(name) ? input.Error : 0);
        }

        return value(moved);
    });

    internal History HistoryOf(MatrixSpec spec) => new(spec, Chains, problem => new(InFile(problem)));

    private string InFile(string problem) => DataFile is null ? problem : $"{DataFile}: {problem}";
}
