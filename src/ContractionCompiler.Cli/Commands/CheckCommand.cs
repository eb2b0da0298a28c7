using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Reports a spec's errors and warnings.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc check is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
