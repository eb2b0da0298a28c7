using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Vectors;
using Solved = ContractionCompiler.Cli.Sources.PropagatorSource.Solved;
using Stored = ContractionCompiler.Cli.Sources.PropagatorSource.Stored;

namespace ContractionCompiler.Cli.Sources;

/// <summary>Meson fields from all-to-all vectors, which are read from files or solved on a gauge field.</summary>
internal sealed class VectorOrigin(
    OrderedDictionary<string, PropagatorSource> propagators, GaugeSource? gauge, Action<string> warn) : IFieldOrigin
{
    // A rough share of the time, for the progress bar.
    private const double SolvingShare = 0.9;

    public IEnumerable<FilePattern> Patterns => StoredVectors.Select(stored => stored.Pattern).Concat(GaugePattern);

    public Lattice? Lattice => gauge?.Lattice;

    public IEnumerable<string> Settings =>
        propagators.Select(pair => $"{pair.Key}: {pair.Value}").Concat(gauge?.Settings ?? []);

    private IEnumerable<Stored> StoredVectors => propagators.Values.OfType<Stored>();

    private IEnumerable<FilePattern> GaugePattern => gauge?.Pattern is { } pattern ? [pattern] : [];

    /// <summary>Reads the propagators that a spec names. A run file may describe others, which are not made.</summary>
    public static VectorOrigin Read(
        Section tables, IReadOnlyList<string> names, Func<GaugeSource> readGauge, Action<string> warn)
    {
        var propagators = new OrderedDictionary<string, PropagatorSource>();
        GaugeSource? gauge = null;
        foreach (var name in names)
        {
            var section = tables[name]?.Section()
                ?? throw tables.Fault($"the spec's propagator '{name}' needs a table [propagators.{name}].");
            propagators[name] = PropagatorSource.Read(name, section);
            if (propagators[name] is Solved solved && (gauge ??= readGauge()).Lattice is { } lattice)
            {
                section.Checked(() => solved.Settings.Validate(lattice));
            }
        }

        return new VectorOrigin(propagators, gauge, warn);
    }

    public IEnumerable<string> Files(int configuration, IEnumerable<string> order) => order
        .Select(name => propagators.GetValueOrDefault(name))
        .OfType<Stored>()
        .SelectMany(stored => VectorFiles.Parts(stored.Pattern.For(configuration)))
        .Concat(GaugePattern.Select(pattern => pattern.For(configuration)));

    public Contracted Contract(
        int configuration, ContractionProgram program, Parameters parameters, ContractionOptions options)
    {
        var vectors = new Dictionary<string, IVectorSource>();
        try
        {
            var field = gauge?.Load(configuration, options.Cancellation);
            var solving = field is null ? 0 : SolvingShare;
            foreach (var (name, propagator) in propagators)
            {
                var each = solving / propagators.Count;
                var part = Part(options, each * vectors.Count, each);
                vectors[name] = propagator is Solved solved
                    ? Solve(solved.Settings with { Configuration = configuration }, field!, part)
                    : Open((Stored)propagator, configuration, part);
            }

            var matrices = program.Contract(vectors, parameters, Part(options, solving, 1 - solving));
            return new Contracted(matrices, vectors.Values.First().Lattice);
        }
        finally
        {
            vectors.Values.ToList().ForEach(source => source.Dispose());
        }
    }

    private IVectorSource Open(Stored stored, int configuration, ContractionOptions options) =>
        VectorFiles.Open(stored.Pattern.For(configuration), new VectorFileOptions
        {
            LowModes = stored.LowModes,
            Hits = stored.Hits,
            Threads = options.Threads,
            Warn = warn,
            Cancellation = options.Cancellation,
        });

    private static IVectorSource Solve(PropagatorSettings settings, GaugeField field, ContractionOptions options) =>
        AllToAll.Solve(field, settings, new WorkOptions
        {
            Threads = options.Threads,
            Progress = options.Progress,
            Cancellation = options.Cancellation,
        });

    private static ContractionOptions Part(ContractionOptions whole, double start, double share) =>
        whole with { Progress = done => whole.Progress?.Invoke(start + share * done) };
}
