using ContractionCompiler.Cli.Contracting;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Distillation;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Vectors;
using Solved = ContractionCompiler.Cli.Sources.PropagatorSource.Solved;
using Stored = ContractionCompiler.Cli.Sources.PropagatorSource.Stored;

namespace ContractionCompiler.Cli.Sources;

/// <summary>All-to-all vectors and perambulators, which are read from files or solved on a gauge field.</summary>
internal sealed class PropagatorOrigin(
    OrderedDictionary<string, PropagatorSource> vectors,
    DistillationSource? distillation,
    GaugeSource? gauge,
    Action<string> warn) : IFieldOrigin
{
    // Rough shares of the time, for the progress bar. Perambulators are solved as the contraction asks for them.
    private const double SolvingShare = 0.85;
    private const double EigenvectorShare = 0.05;

    public IEnumerable<FilePattern> Patterns =>
        [.. StoredVectors.Select(stored => stored.Pattern), .. distillation?.Patterns ?? [], .. GaugePattern];

    public Lattice? Lattice => gauge?.Lattice ?? distillation?.Lattice;

    public IEnumerable<string> Settings => vectors.Select(pair => $"{pair.Key}: {pair.Value}")
        .Concat(distillation?.Settings ?? [])
        .Concat(gauge?.Settings ?? []);

    private IEnumerable<Stored> StoredVectors => vectors.Values.OfType<Stored>();

    private IEnumerable<FilePattern> GaugePattern => gauge?.Pattern is { } pattern ? [pattern] : [];

    /// <summary>Reads the propagators that a spec names. A run file may describe others, which are not made.</summary>
    public static PropagatorOrigin Read(
        RunFile file, ContractionProgram program, Func<GaugeSource> readGauge, Action<string> warn)
    {
        program.RefuseImpossible();
        var tables = program.AllPropagators.ToDictionary(
            name => name, name => PropagatorSource.TableOf(name, file.Table("propagators"), program));
        var vectors = new OrderedDictionary<string, PropagatorSource>(
            from name in program.Propagators
            select KeyValuePair.Create(name, PropagatorSource.Read(name, tables[name], program)));
        var distillation = program.NeedsEigenvectors
            ? new DistillationSource(
                file.Table("distillation"),
                program.DistilledPropagators.ToDictionary(name => name, name => tables[name]))
            : null;
        if (distillation is null && file.Has("distillation"))
        {
            warn($"{file.Path}: The spec distils no quark, so [distillation] is not used.");
        }

        // Eigenvectors that are read are checked against a gauge field, if there is one.
        var usesGauge = program.NeedsLinks || vectors.Values.Any(source => source is Solved)
            || (distillation is not null && (distillation.NeedsGauge || file.Has("gauge")));
        var gauge = usesGauge ? readGauge() : null;
        if (gauge?.Lattice is { } lattice)
        {
            foreach (var (name, source) in vectors)
            {
                tables[name].Checked(() => (source as Solved)?.Settings.Validate(lattice));
            }

            distillation?.Validate(lattice);
        }

        return new PropagatorOrigin(vectors, distillation, gauge, warn);
    }

    public IEnumerable<string> Files(int configuration, IEnumerable<string> order) => order
        .Select(name => vectors.GetValueOrDefault(name))
        .OfType<Stored>()
        .SelectMany(stored => VectorFiles.Parts(stored.Pattern.For(configuration)))
        .Concat(distillation?.Files(configuration) ?? [])
        .Concat(GaugePattern.Select(pattern => pattern.For(configuration)));

    public Contracted Contract(
        int configuration, ContractionProgram program, Parameters parameters, ContractionOptions options)
    {
        using var input = new OpenedInput();
        var field = gauge?.Load(configuration, options.Cancellation);
        if (field is not null && (program.NeedsLinks || program.NeedsEigenvectors))
        {
            var name = gauge?.Pattern?.For(configuration) ?? $"configuration {configuration}";
            input.Links = new SpatialLinks(field, name);
        }

        var done = distillation is null ? 0 : EigenvectorShare;
        var loaded = new LoadedGauge(configuration, field, gauge?.Settings ?? []);
        distillation?.OpenInto(input, loaded, Work(Part(options, 0, done)), warn);

        var each = vectors.Values.Any(source => source is Solved) ? SolvingShare / vectors.Count : 0;
        foreach (var (name, source) in vectors)
        {
            var part = Part(options, done, each);
            input.Vectors[name] = source is Solved solved
                ? AllToAll.Solve(field!, solved.Settings with { Configuration = configuration }, Work(part))
                : Open((Stored)source, configuration, part);
            done += each;
        }

        var matrices = program.Contract(input.Checked(warn), parameters, Part(options, done, 1 - done));
        return new Contracted(matrices, input.Lattice);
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

    private static WorkOptions Work(ContractionOptions options) => new()
    {
        Threads = options.Threads,
        Progress = options.Progress,
        SolutionMemory = options.MemoryBudget / 4,
        ScratchFolder = options.ScratchFolder,
        Cancellation = options.Cancellation,
    };

    private static ContractionOptions Part(ContractionOptions whole, double start, double share) =>
        whole with { Progress = done => whole.Progress?.Invoke(start + share * done) };
}
