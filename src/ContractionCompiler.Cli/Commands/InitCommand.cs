using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("init", "Writes a starter project.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc init is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
