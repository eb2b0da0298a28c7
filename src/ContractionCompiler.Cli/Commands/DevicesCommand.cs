using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class DevicesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("devices", "Lists the devices that kernels can run on.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc devices is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
