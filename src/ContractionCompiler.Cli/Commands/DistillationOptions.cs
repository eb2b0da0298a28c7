using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Smearing;
using static ContractionCompiler.Cli.Commands.PropagatorOptions;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The options with which 'wickc propagators' makes eigenvectors or perambulators.</summary>
internal sealed class DistillationOptions
{
    private readonly NoiseOptions noise = new();

    private readonly Option<string> eigenvectors = Option(
        "--eigenvectors", "N|FILE", "Distillation: finds N eigenvectors, or makes perambulators from a file of them.");

    private readonly Option<string> stout = Option("--stout", "RHO,N", "Smears the links of the Laplacian.");
    private readonly Option<string> first = Option("--use-eigenvectors", "N", "Takes only the first N of the file.");
    private readonly Option<string> sources = Option("--sources", "SLICES", "Such as 0,8,20..23. By default all.");

    private readonly Option<bool> solutions = new("--solutions")
    {
        Description = "Stores the solutions on all sites too, which a local current needs. They are large.",
    };

    public IEnumerable<Option> All => [eigenvectors, stout, .. ForPerambulators];

    public Option[] ForPerambulators => [first, .. noise.All, sources, solutions];

    public bool IsAbsent(ParseResult parsed) => parsed.GetValue(eigenvectors) is null;

    /// <summary>How many eigenvectors to find, unless a file of them is given.</summary>
    public int? Count(ParseResult parsed) =>
        int.TryParse(parsed.GetValue(eigenvectors), CultureInfo.InvariantCulture, out var count) ? count : null;

    public (string File, int? Count) Stored(ParseResult parsed)
    {
        Forbid(parsed, [stout], "is for eigenvectors that are found, but these are read from a file.");
        return (parsed.GetRequiredValue(eigenvectors), Number<int>(parsed, first));
    }

    public Stout Stout(ParseResult parsed) => parsed.GetValue(stout) is not { } text ? default
        : text.Split(',') is [var rho, var steps]
            && double.TryParse(rho, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
            && int.TryParse(steps, CultureInfo.InvariantCulture, out var count)
            ? new Stout(weight, count)
            : throw new InputException($"{stout.Name} {text}: expected ρ and the number of steps, as in 0.12,10.");

    public DistillationNoise? Noise(ParseResult parsed, int? hits) => noise.Read(parsed, hits);

    public PerambulatorContent Content(ParseResult parsed, Lattice lattice) => new()
    {
        Slices = parsed.GetValue(sources) is { } text
            ? SourceSlices.Parse(text, problem => new InputException($"{sources.Name} {text}: {problem}")).On(lattice.T)
            : null,
        WithSolutions = parsed.GetValue(solutions),
    };
}
