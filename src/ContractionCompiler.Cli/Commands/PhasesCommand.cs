using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class PhasesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("phases", "Turns a table of energy levels into phase shifts.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc phases is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
