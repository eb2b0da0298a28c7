using System.CommandLine;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class EmitCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("emit", "Writes the code that a spec compiles to.");
        command.SetAction(_ =>
        {
            terminal.Note("wickc emit is not written yet.");
            return ExitStatus.Failure;
        });
        return command;
    }
}
