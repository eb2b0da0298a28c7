namespace ContractionCompiler.Analysis;

/// <summary>How an ensemble's configurations are resampled.</summary>
public sealed record ErrorMethod
{
    private const int FewestSamples = 20;
    private const int MostSamples = 20_000;

    private ErrorMethod()
    {
    }

    /// <summary>Leave out one configuration at a time.</summary>
    public static ErrorMethod Jackknife { get; } = new();

    /// <summary>The number of bootstrap samples, or null for the jackknife.</summary>
    public int? BootstrapSamples { get; private init; }

    /// <summary>The number of neighbouring configurations that are left out or drawn together.</summary>
    public int BinSize { get; private init; } = 1;

    /// <summary>Draw the configurations at random, <paramref name="samples"/> times.</summary>
    public static ErrorMethod Bootstrap(int samples) => samples is >= FewestSamples and <= MostSamples
        ? new() { BootstrapSamples = samples }
        : throw new InputException(
            Invariant($"A bootstrap takes from {FewestSamples} to {MostSamples} samples, not {samples}."));

    /// <summary>The same method on bins of neighbouring configurations, which absorbs autocorrelation.</summary>
    public ErrorMethod BinBy(int size) => size >= 1
        ? this with { BinSize = size }
        : throw new InputException(Invariant($"A bin holds at least one configuration, not {size}."));

    /// <summary>This method with whatever the run-time parameters override.</summary>
    internal ErrorMethod With(Parameters parameters)
    {
        var method = parameters.FindWhole(ParameterName.Bootstrap) switch
        {
            null => this,
            0 => Jackknife,
            int samples => Bootstrap(samples),
        };
        return method.BinBy(parameters.FindWhole(ParameterName.BinSize) ?? BinSize);
    }
}
