using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class ContractCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("contract", "Computes a spec's correlators on one configuration.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc contract is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
