using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;
using static System.FormattableString;

namespace ContractionCompiler.Cli.Commands;

internal sealed class PropagatorsCommand(Terminal terminal)
{
    private readonly Argument<string> gauge = new("GAUGE") { Description = "A gauge field, in any known format." };
    private readonly LatticeOption lattice = new();
    private readonly PropagatorOptions physics = new();
    private readonly Option<bool> plain = new("--plain") { Description = "Writes whole datasets /v and /w." };
    private readonly Option<bool> single = new("--single") { Description = "Stores single precision." };
    private readonly ThreadsOption threads = new();
    private readonly OutOption output = new("FILE.h5", "The vectors.");

    public static Command Create(Terminal terminal) => new PropagatorsCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command("propagators", "Makes all-to-all vectors on a gauge field.") { gauge };
        Array.ForEach([.. physics.All, lattice, plain, single, threads, output], command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var settings = physics.Read(parsed);
        var (input, path) = (parsed.GetRequiredValue(gauge), parsed.GetRequiredValue(output));
        var field = GaugeFile.Read(input, lattice.Read(parsed));
        settings.Validate(field.Lattice);

        // The file itself cannot be started until the low modes are known, which may be hours away.
        OutputFile.Create(path).Dispose();
        terminal.Note(Invariant($"{input}: {field.Lattice}, plaquette {field.Plaquette():F10}"));

        var options = new WorkOptions { Threads = threads.Read(parsed), Cancellation = terminal.Cancellation };
        var recipe = terminal.Track(
            "Solving", progress => AllToAll.Write(field, settings, CreateFile, options with { Progress = progress }));
        terminal.Output.WriteLine($"{path}: {recipe.LowModes} low modes and {recipe.NoiseModes} diluted noise vectors");
        ListEigenvalues(recipe.Eigenvalues);

        IVectorSink CreateFile(VectorRecipe recipe) => parsed.GetValue(plain)
            ? VectorFiles.CreatePlain(path, recipe, parsed.GetValue(single))
            : VectorFiles.CreateCompact(path, recipe, parsed.GetValue(single));
    }

    private void ListEigenvalues(IReadOnlyList<double> eigenvalues)
    {
        if (eigenvalues.Count > 0)
        {
            terminal.Output.WriteLine("Eigenvalues of γ5 D:");
        }

        foreach (var row in eigenvalues.Chunk(4))
        {
            terminal.Output.WriteLine(string.Concat(row.Select(eigenvalue => Invariant($"{eigenvalue,18:F12}"))));
        }
    }
}
