using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("explain", "Shows a spec's diagrams, irreps, plan and cost.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc explain is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
