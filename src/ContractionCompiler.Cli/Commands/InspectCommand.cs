using System.CommandLine;
using ContractionCompiler.Analysis;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Commands;

internal static class InspectCommand
{
    private const int NameWidth = 16;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A gauge field, vectors, eigenvectors, perambulators, meson fields, correlators or a table.",
        };
        var lattice = new LatticeOption();
        var noise = new Option<string>("--noise")
        {
            HelpName = "FILE",
            Description = "The noise of Hadrons' stochastic perambulators.",
        };
        var command = new Command("inspect", "Says what a data file holds, and whether its checksums match.")
        {
            file, lattice, noise,
        };
        command.SetAction(parsed => Inspect(parsed.GetRequiredValue(file), terminal, new DistillationFileOptions
        {
            Lattice = lattice.Read(parsed),
            Noise = parsed.GetValue(noise),
            Cancellation = terminal.Cancellation,
        }));
        return command;
    }

    // Each line is shown as soon as it is known, since verifying a large file takes a while.
    private static void Inspect(string path, Terminal terminal, DistillationFileOptions options)
    {
        foreach (var (name, value) in Describe(path, options))
        {
            terminal.Output.WriteLine($"{name,-NameWidth} {value}");
        }
    }

    private static IEnumerable<(string Name, string Value)> Describe(string path, DistillationFileOptions options) =>
        !Directory.Exists(path) && GaugeFile.Recognises(path) ? GaugeFile.Describe(path, options.Lattice)
        : PyerrorsCorrelators.IsNamedSo(path) ? DescribePyerrors(path)
        : DataFile.Describe(path, options);

    private static IEnumerable<(string, string)> DescribePyerrors(string path) =>
    [
        ("format", "pyerrors"),
        .. PyerrorsReader.Read(path).Select(entry =>
            (entry.Type, $"{entry.Tags.LastOrDefault("no tag")}; {entry.Chain.Count} configurations")),
    ];
}
