using System.CommandLine;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>The files that smeared and distilled quarks need, under the spec's own names for its propagators.</summary>
/// <param name="Gauge">The gauge field, if it is of use.</param>
/// <param name="Eigenvectors">The eigenvectors, if they are of use.</param>
/// <param name="Perambulators">Those of each distilled propagator, and Hadrons' noise for them.</param>
/// <param name="Options">What the user says of these files.</param>
internal sealed record SmearingInputs(
    string? Gauge,
    string? Eigenvectors,
    IReadOnlyDictionary<string, (string Path, string? Noise)> Perambulators,
    DistillationFileOptions Options)
{
    public void OpenInto(OpenedInput input)
    {
        input.Links = Gauge is null ? null : new SpatialLinks(GaugeFile.Read(Gauge, Options.Lattice), Gauge);
        if (Eigenvectors is null)
        {
            return;
        }

        var options = Options with { Links = input.Links };
        input.Eigenvectors = DistillationFiles.OpenEigenvectors(Eigenvectors, options);
        foreach (var (name, (path, noise)) in Perambulators)
        {
            input.Distilled[name] =
                DistillationFiles.OpenPerambulators(path, input.Eigenvectors, options with { Noise = noise });
        }
    }
}

/// <summary>The options that make up <see cref="SmearingInputs"/>.</summary>
internal sealed class SmearingOptions
{
    private readonly Option<string> gauge = new("--gauge")
    {
        HelpName = "FILE",
        Description = "The gauge field, for smeared and displaced quarks. Eigenvectors are checked against it.",
    };

    private readonly LatticeOption lattice = new();

    private readonly Option<string> eigenvectors = new("--eigenvectors")
    {
        HelpName = "PATH",
        Description = "The eigenvectors of distilled quarks: ours, EasyDistillation's, sLapH's or Hadrons'.",
    };

    private readonly Option<int?> count = new("--use-eigenvectors")
    {
        HelpName = "N",
        Description = "Takes only the first N of them.",
    };

    private readonly AssignmentOption perambulators = new(
        "--perambulators", "NAME=PATH", "A distilled propagator: its folder, or any one of its files.");

    private readonly AssignmentOption noise = new(
        "--noise", "NAME=FILE", "The noise of Hadrons' stochastic perambulators.");

    private readonly Option<bool> notHermitian = new("--not-gamma5-hermitian")
    {
        Description = "Accepts other programs' perambulators that are not γ5-Hermitian, and never assumes it.",
    };

    public IEnumerable<Option> Options => [gauge, lattice, eigenvectors, count, perambulators, noise, notHermitian];

    /// <summary>Every file or folder that the options name.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) =>
        new[] { parsed.GetValue(gauge), parsed.GetValue(eigenvectors) }.OfType<string>()
            .Concat(perambulators.Assignments(parsed).Values)
            .Concat(noise.Assignments(parsed).Values)
            .SelectMany(DistillationFiles.Parts);

    public SmearingInputs Read(ParseResult parsed, ContractionProgram program, Terminal terminal)
    {
        var distils = program.NeedsEigenvectors;
        var links = PathOf(gauge, program.NeedsLinks, isOfUse: distils, "smeared or displaced quarks");
        var space = PathOf(eigenvectors, distils, isOfUse: false, "distilled quarks");
        var paths = PropagatorPaths.Match(parsed, perambulators, program.DistilledPropagators, program, terminal);
        var noises = noise.Assignments(parsed);
        if (noises.Keys.Except(paths.Keys, noises.Comparer).FirstOrDefault() is { } stray)
        {
            throw new InputException($"{noise.Name}: {program.Name} uses no perambulators '{stray}'.");
        }

        return new SmearingInputs(
            links,
            space,
            paths.ToDictionary(each => each.Key, each => (each.Value, noises.GetValueOrDefault(each.Key))),
            new DistillationFileOptions
            {
                Lattice = lattice.Read(parsed),
                Count = parsed.GetValue(count),
                ExpectGamma5Hermitian = !parsed.GetValue(notHermitian),
                Warn = terminal.Warn,
                Cancellation = terminal.Cancellation,
            });

        string? PathOf(Option<string> option, bool isNeeded, bool isOfUse, string users)
        {
            var path = parsed.GetValue(option);
            if (path is null && isNeeded)
            {
                throw new InputException($"{program.Name} has {users}, so give {option.Name} {option.HelpName}.");
            }

            if (path is not null && !isNeeded && !isOfUse)
            {
                terminal.Warn($"{program.Name} has no {users}, so {option.Name} is not used.");
            }

            return isNeeded || isOfUse ? path : null;
        }
    }
}
