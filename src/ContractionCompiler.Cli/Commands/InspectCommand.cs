using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("inspect", "Says what a data file holds, and whether its checksums match.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc inspect is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
