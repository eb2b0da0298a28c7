using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class PropagatorsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("propagators", "Makes all-to-all vectors on a gauge field.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc propagators is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
