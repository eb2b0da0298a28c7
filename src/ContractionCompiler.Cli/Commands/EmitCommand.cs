using System.CommandLine;
using ContractionCompiler.Cli.Compilation;
using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Commands;

internal static class EmitCommand
{
    private const string CSharp = "csharp";

    public static Command Create(Terminal terminal)
    {
        var spec = new SpecArgument();
        var target = new Option<string>("--target")
        {
            Description = "The language to write. No device is needed for any.",
            DefaultValueFactory = _ => CSharp,
        }.AcceptOnlyFromAmong(StringComparer.OrdinalIgnoreCase, CSharp, "opencl", "ptx");
        var folder = new OutOption("DIR", "The folder for the code.");
        var command = new Command("emit", "Writes the code that a spec compiles to.") { spec, target, folder };
        command.SetAction(parsed => Emit(
            parsed.GetRequiredValue(spec),
            parsed.GetRequiredValue(target).ToLowerInvariant(),
            parsed.GetRequiredValue(folder),
            terminal));
        return command;
    }

    private static void Emit(string spec, string target, string path, Terminal terminal)
    {
        IReadOnlyList<(string FileName, string Text)> files = target == CSharp
            ? new SpecFile(spec).Compile(terminal).Emit()
            : GpuTargets.Emit(SpecLoader.Load(spec, terminal), target);
        using var folder = OutputFolder.Create(path);
        foreach (var (name, text) in files)
        {
            folder.WriteText(name, text);
        }

        folder.Commit();
        foreach (var (name, _) in files)
        {
            terminal.Output.WriteLine(Path.Combine(path, name));
        }
    }
}
