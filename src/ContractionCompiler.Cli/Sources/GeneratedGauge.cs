using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Cli.Sources;

/// <summary>
/// A quenched Markov chain. Each field is stored as it is made, so that other workers and later runs carry on from
/// there. The chain is deterministic, so two that make the same field write the same file.
/// </summary>
internal sealed class GeneratedGauge(EnsembleSettings settings, string folder, int threads) : GaugeSource
{
    // The last release that changed which fields the settings give.
    private const string ChainVersion = "0.1.0";

    private readonly Lock gate = new();
    private readonly QuenchedEnsemble chain = new(settings);
    private readonly string name = FileHash.OfText($"{ChainVersion} {settings}")[..12];

    public override Lattice? Lattice => settings.Lattice;

    public override IEnumerable<string> Settings => [$"gauge: {settings}"];

    public override GaugeField Load(int configuration, CancellationToken cancellation)
    {
        var options = new WorkOptions { Threads = threads, Cancellation = cancellation };
        lock (gate)
        {
            var (reached, field) = Latest(configuration);
            if (field is not null)
            {
                chain.ResumeFrom(reached, field);
            }

            while (reached++ < configuration)
            {
                field = chain.Configuration(reached, options);
                GaugeFile.WriteIldg(PathOf(reached), field);
            }

            return field!;
        }
    }

    private (int Number, GaugeField? Field) Latest(int configuration)
    {
        for (var number = configuration; number >= 0; number--)
        {
            if (File.Exists(PathOf(number)) && TryRead(number) is { } field)
            {
                return (number, field);
            }
        }

        return (-1, null);
    }

    private GaugeField? TryRead(int number)
    {
        try
        {
            return InputGuard.Exempt(() => GaugeFile.Read(PathOf(number)));
        }
        catch (InputException)
        {
            // A damaged field is made again.
            return null;
        }
    }

    private string PathOf(int number) => Path.Combine(folder, $"{name}.{number}.ildg");
}
