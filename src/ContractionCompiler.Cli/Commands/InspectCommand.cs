using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Commands;

internal static class InspectCommand
{
    private const int NameWidth = 16;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A gauge field, vectors, meson fields, correlators or a table; or a folder of Hadrons' files.",
        };
        var command = new Command("inspect", "Says what a data file holds, and whether its checksums match.") { file };
        command.SetAction(parsed => Inspect(parsed.GetRequiredValue(file), terminal));
        return command;
    }

    // Each line is shown as soon as it is known, since verifying a large file takes a while.
    private static int Inspect(string path, Terminal terminal)
    {
        foreach (var (name, value) in DataFile.Describe(path))
        {
            terminal.Output.WriteLine($"{name,-NameWidth} {value}");
        }

        return ExitStatus.Success;
    }
}
