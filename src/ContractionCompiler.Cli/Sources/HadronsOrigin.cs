using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Cli.Sources;

/// <summary>The [meson-fields] table of a run file: a folder in Hadrons' layout for each configuration.</summary>
internal sealed class HadronsOrigin(FilePattern folders, MesonFieldOptions layout) : IFieldOrigin
{
    public IEnumerable<FilePattern> Patterns => [folders];

    public IEnumerable<string> Settings => layout.Propagators
        .Select(pair => $"{pair.Key}: meson fields, with LowModes = {pair.Value.LowModes}, Hits = {pair.Value.Hits}")
        .Append(FormattableString.Invariant($"L = {layout.L}"));

    public static HadronsOrigin Read(Section section, IReadOnlyList<string> propagators, MesonFieldOptions layout)
    {
        section.Allow(["files", "low-modes", "hits", .. propagators]);
        VectorFileOptions Noise(Section? own) => new()
        {
            LowModes = (own?["low-modes"] ?? section["low-modes"])?.Integer(),
            Hits = (own?["hits"] ?? section["hits"])?.Integer(least: 1),
        };
        var noise = propagators.ToDictionary(
            name => name, name => Noise(section[name]?.Section().Allow("low-modes", "hits")));
        return new HadronsOrigin(FilePattern.Read(section.Required("files")), layout with { Propagators = noise });
    }

    public IEnumerable<string> Files(int configuration, IEnumerable<string> order) => [folders.For(configuration)];

    public Contracted Contract(
        int configuration, ContractionProgram program, Parameters parameters, ContractionOptions options)
    {
        using var fields = MesonFieldReader.Open(folders.For(configuration), program.Fields, layout);
        return new Contracted(program.Contract(fields, parameters, options), Lattice: null);
    }
}
