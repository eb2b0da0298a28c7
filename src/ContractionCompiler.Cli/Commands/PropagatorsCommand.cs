using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;
using static System.FormattableString;

namespace ContractionCompiler.Cli.Commands;

internal sealed class PropagatorsCommand(Terminal terminal)
{
    private readonly Argument<string> gauge = new("GAUGE") { Description = "A gauge field, in any known format." };
    private readonly LatticeOption lattice = new();
    private readonly PropagatorOptions physics = new();
    private readonly DistillationOptions distillation = new();
    private readonly Option<bool> plain = new("--plain") { Description = "Writes whole datasets /v and /w." };
    private readonly Option<bool> single = new("--single") { Description = "Stores single precision." };
    private readonly ThreadsOption threads = new();
    private readonly OutOption output = new("FILE.h5", "The vectors, eigenvectors or perambulators.");

    public static Command Create(Terminal terminal) => new PropagatorsCommand(terminal).Define();

    private Command Define()
    {
        var command = new Command(
            "propagators", "Makes all-to-all vectors, eigenvectors or perambulators on a gauge field.") { gauge };
        Array.ForEach([.. physics.All, .. distillation.All, lattice, plain, single, threads, output], command.Add);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        Action<ParseResult> make = distillation.IsAbsent(parsed) ? MakeVectors
            : distillation.Count(parsed) is null ? MakePerambulators
            : MakeEigenvectors;
        make(parsed);
    }

    private void MakeVectors(ParseResult parsed)
    {
        PropagatorOptions.Forbid(parsed, distillation.All, "is for distillation, and needs --eigenvectors.");
        var settings = physics.Read(parsed);
        var (field, path, options) = Begin(parsed, settings.Validate);
        var recipe = terminal.Track(
            "Solving", progress => AllToAll.Write(field, settings, CreateFile, options with { Progress = progress }));
        terminal.Output.WriteLine($"{path}: {recipe.LowModes} low modes and {recipe.NoiseModes} diluted noise vectors");
        ListEigenvalues(recipe.Eigenvalues);

        IVectorSink CreateFile(VectorRecipe recipe) => parsed.GetValue(plain)
            ? VectorFiles.CreatePlain(path, recipe, parsed.GetValue(single))
            : VectorFiles.CreateCompact(path, recipe, parsed.GetValue(single));
    }

    private void MakeEigenvectors(ParseResult parsed)
    {
        PropagatorOptions.Forbid(
            parsed,
            [.. physics.All, .. distillation.ForPerambulators, plain],
            "is not for eigenvectors. Make these first, and then give their file as --eigenvectors FILE.");
        var (count, stout) = (distillation.Count(parsed) ?? 0, distillation.Stout(parsed));
        var (field, path, options) = Begin(parsed, extents => LaplacianEigenvectors.Check(extents, stout, count));
        var links = new SpatialLinks(field, parsed.GetRequiredValue(gauge));
        using var found = terminal.Track(
            "Finding eigenvectors",
            progress => LaplacianEigenvectors.Find(links, stout, count, options with { Progress = progress }));
        found.Warnings.ToList().ForEach(terminal.Warn);
        DistillationFiles.WriteEigenvectors(path, found, parsed.GetValue(single));
        var eigenvalues = Enumerable.Range(0, field.Lattice.T).SelectMany(found.Eigenvalues).ToList();
        terminal.Output.WriteLine(Invariant(
            $"{path}: {count} eigenvectors a slice, with -∇² from {eigenvalues.Min():G6} to {eigenvalues.Max():G6}"));
    }

    private void MakePerambulators(ParseResult parsed)
    {
        PropagatorOptions.Forbid(parsed, [.. physics.ForVectors, plain], "is for all-to-all vectors only.");
        var (settings, noise) = (physics.Read(parsed), distillation.Noise(parsed, physics.Hits(parsed)));
        var (file, count) = distillation.Stored(parsed);
        DistillationFiles.Parts(file).ToList().ForEach(InputGuard.Note);
        var (field, path, options) = Begin(parsed, settings.Validate);
        var content = distillation.Content(parsed, field.Lattice) with { SinglePrecision = parsed.GetValue(single) };
        using var eigenvectors = DistillationFiles.OpenEigenvectors(file, new DistillationFileOptions
        {
            Links = new SpatialLinks(field, parsed.GetRequiredValue(gauge)),
            Count = count,
            Warn = terminal.Warn,
            Cancellation = terminal.Cancellation,
        });
        options = options with { ScratchFolder = Path.GetDirectoryName(Path.GetFullPath(path)) };
        using var quark = Perambulators.Solve(field, eigenvectors, settings, noise, options);
        terminal.Track(
            "Solving", progress => DistillationFiles.WritePerambulators(path, quark, eigenvectors, content, progress));
        terminal.Output.WriteLine($"{path}: {(noise is null ? "exact" : "stochastic")} perambulators in "
            + $"{eigenvectors.Count} eigenvectors, with {quark.Sources.ModesOfAClass} solves for each class of slices");
    }

    private (GaugeField Field, string Path, WorkOptions Options) Begin(ParseResult parsed, Action<Lattice> validate)
    {
        var (input, path) = (parsed.GetRequiredValue(gauge), parsed.GetRequiredValue(output));
        var field = GaugeFile.Read(input, lattice.Read(parsed));
        validate(field.Lattice);

        // The file itself cannot be started until the low modes are known, which may be hours away.
        OutputFile.Create(path).Dispose();
        terminal.Note(Invariant($"{input}: {field.Lattice}, plaquette {field.Plaquette():F10}"));
        return (field, path, new WorkOptions { Threads = threads.Read(parsed), Cancellation = terminal.Cancellation });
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
