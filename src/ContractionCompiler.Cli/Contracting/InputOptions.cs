using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Cli.Hosting;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Contracting;

/// <summary>What a contraction reads, under the spec's own names for its propagators.</summary>
/// <param name="Vectors">The vectors of each propagator, unless meson fields are given.</param>
/// <param name="Fields">The folder of meson fields of each pair of propagators, or null.</param>
/// <param name="Smearing">What smeared and distilled quarks need.</param>
/// <param name="Modes">The low modes and hits that the user gives for each propagator.</param>
internal sealed record Inputs(
    IReadOnlyDictionary<string, string> Vectors,
    IReadOnlyDictionary<(string W, string V), string>? Fields,
    SmearingInputs Smearing,
    IReadOnlyDictionary<string, VectorFileOptions> Modes);

/// <summary>The options that say what a contraction reads.</summary>
internal sealed class InputOptions
{
    private const string Unnamed = "";

    private readonly AssignmentOption vectors = new(
        "--vectors", "NAME=PATH", "A propagator's all-to-all vectors: an HDF5 file, or Hadrons' V file or folder.");

    private readonly AssignmentOption fields = new(
        "--fields", "[W,V=]DIR", "Meson fields in Hadrons' layout, in place of vectors; with --set L=VALUE.");

    private readonly AssignmentOption lowModes = new(
        "--low-modes", "[NAME=]N", "How many of the first modes are low modes, where the files do not say.");

    private readonly AssignmentOption hits = new(
        "--hits", "[NAME=]N", "The noise hits of a file that does not state them. Its noise is divided by N.");

    private readonly SmearingOptions smearing = new();

    public IEnumerable<Option> Options => [vectors, fields, lowModes, hits, .. smearing.Options];

    /// <summary>Guards the files before they are opened, so that a result is refused their name at once.</summary>
    public void Note(ParseResult parsed) =>
        vectors.Assignments(parsed).Values.Concat(smearing.Paths(parsed)).ToList().ForEach(InputGuard.Note);

    public Inputs Read(ParseResult parsed, ContractionProgram program, Terminal terminal)
    {
        program.RefuseImpossible();
        var (files, folders) = (vectors.Assignments(parsed), Values(parsed, fields));
        if (files.Count > 0 && folders.Count > 0)
        {
            throw new InputException("Give either --vectors or --fields, not both.");
        }

        if (folders.Count > 0)
        {
            program.RequirePlainFields();
        }

        var (low, hit) = (Counts(parsed, lowModes, program), Counts(parsed, hits, program));
        var modes = program.Propagators.ToDictionary(name => name, name => new VectorFileOptions
        {
            LowModes = low.GetValueOrDefault(name) ?? low.GetValueOrDefault(Unnamed),
            Hits = hit.GetValueOrDefault(name) ?? hit.GetValueOrDefault(Unnamed),
        });

        // Where every diagram cancels, any vectors will do to give the time extent.
        var paths = folders.Count > 0 || program.AllPropagators.Count == 0
            ? files
            : PropagatorPaths.Match(parsed, vectors, program.Propagators, program, terminal, program.WhyVectors);
        var fieldFolders = folders.Count > 0 ? FieldFolders(folders, program) : null;
        return new Inputs(paths, fieldFolders, smearing.Read(parsed, program, terminal), modes);
    }

    // A value with no name stands for every propagator that has none of its own.
    private static Dictionary<string, string> Values(ParseResult parsed, AssignmentOption option)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            var (name, value) = text.Split('=', 2, StringSplitOptions.TrimEntries) is [var left, var right]
                && !Directory.Exists(text) ? (left, right) : (Unnamed, text);
            if (value == "" || (!values.TryAdd(name, value) && values[name] != value))
            {
                throw new InputException($"{option.Name} {text}: expected {option.HelpName}, once for each name.");
            }
        }

        return values;
    }

    private static Dictionary<string, int?> Counts(
        ParseResult parsed, AssignmentOption option, ContractionProgram program) =>
        Values(parsed, option).ToDictionary(
            pair => pair.Key == Unnamed ? Unnamed : Propagator(pair.Key, option, program),
            int? (pair) => int.TryParse(pair.Value, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
                ? count
                : throw new InputException($"{option.Name} {pair.Value}: expected a whole number, 0 or more."));

    private static string Propagator(string name, Option option, ContractionProgram program) =>
        program.Propagators.FirstOrDefault(own => own.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{option.Name}: {PropagatorPaths.Unknown(name, program)}");

    private Dictionary<(string W, string V), string> FieldFolders(
        Dictionary<string, string> given, ContractionProgram program)
    {
        var folders = given.Remove(Unnamed, out var root) ? MesonFieldLayout.FoldersIn(root, program.Fields) : [];
        foreach (var (pair, folder) in given)
        {
            var names = pair.Split(',', 2, StringSplitOptions.TrimEntries);
            folders[(Propagator(names[0], fields, program), Propagator(names[^1], fields, program))] = folder;
        }

        return folders;
    }
}
