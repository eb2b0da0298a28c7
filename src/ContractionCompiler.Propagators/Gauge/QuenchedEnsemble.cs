namespace ContractionCompiler.Propagators.Gauge;

/// <summary>
/// A Markov chain of quenched gauge fields. A configuration depends only on the settings and its number. One thread
/// at a time may ask for them, and it is quickest to ask in order.
/// </summary>
public sealed class QuenchedEnsemble
{
    private readonly EnsembleSettings settings;
    private readonly HeatBath heatBath;
    private (GaugeField Field, long Sweeps)? latest;

    /// <summary>Checks the settings. No work is done until a configuration is asked for.</summary>
    public QuenchedEnsemble(EnsembleSettings settings)
    {
        settings.Validate();
        this.settings = settings;
        heatBath = new HeatBath(settings);
    }

    /// <summary>The configuration of that number, counted from 0.</summary>
    public GaugeField Configuration(int number, WorkOptions? options = null)
    {
        options ??= new WorkOptions();
        var last = SweepsTo(number);
        var (field, first) = latest is { } known && known.Sweeps <= last
            ? (known.Field.Copy(), known.Sweeps)
            : (new GaugeField(settings.Lattice), 0);
        for (var sweep = first; sweep < last; sweep++)
        {
            heatBath.Sweep(field, sweep, options);
            options.Progress?.Invoke((sweep + 1.0 - first) / (last - first));
        }

        latest = (field, last);
        return field;
    }

    /// <summary>Takes up the chain from a configuration that was made earlier and stored in double precision.</summary>
    public void ResumeFrom(int number, GaugeField field)
    {
        Require.That(
            field.Lattice == settings.Lattice,
            $"Configuration {number} is on {field.Lattice}, but the ensemble is on {settings.Lattice}.");
        latest = (field, SweepsTo(number));
    }

    private long SweepsTo(int number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        return settings.Thermalisation + (long)number * settings.Separation;
    }
}
