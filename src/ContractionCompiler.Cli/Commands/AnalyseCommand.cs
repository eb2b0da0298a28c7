using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class AnalyseCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("analyse", "Puts correlators through a spec's analysis.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc analyse is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
