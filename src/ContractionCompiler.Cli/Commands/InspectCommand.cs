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
            Description = "A gauge field, vectors, meson fields, correlators or a table; or Hadrons' folders.",
        };
        var lattice = new LatticeOption();
        var command = new Command("inspect", "Says what a data file holds, and whether its checksums match.")
        {
            file, lattice,
        };
        command.SetAction(parsed => Inspect(parsed.GetRequiredValue(file), lattice.Read(parsed), terminal));
        return command;
    }

    // Each line is shown as soon as it is known, since verifying a large file takes a while.
    private static void Inspect(string path, Lattice? lattice, Terminal terminal)
    {
        foreach (var (name, value) in Describe(path, lattice))
        {
            terminal.Output.WriteLine($"{name,-NameWidth} {value}");
        }
    }

    private static IEnumerable<(string Name, string Value)> Describe(string path, Lattice? lattice) =>
        !Directory.Exists(path) && GaugeFile.Recognises(path) ? GaugeFile.Describe(path, lattice)
        : PyerrorsCorrelators.IsNamedSo(path) ? DescribePyerrors(path)
        : DataFile.Describe(path);

    private static IEnumerable<(string, string)> DescribePyerrors(string path) =>
    [
        ("format", "pyerrors"),
        .. PyerrorsReader.Read(path).Select(entry =>
            (entry.Type, $"{entry.Tags.LastOrDefault("no tag")}; {entry.Chain.Count} configurations")),
    ];
}
