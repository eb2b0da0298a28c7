using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Runs a whole job, from gauge fields or vectors to the report.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc run is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
