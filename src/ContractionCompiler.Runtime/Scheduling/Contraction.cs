using System.Diagnostics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>One run of a program: find the dilution, plan the memory, get the fields, work out the diagrams.</summary>
internal sealed class Contraction(ContractionProgram program, ContractionOptions? requested)
{
    private readonly ContractionOptions options = requested is { Threads: < 1 }
        ? throw new InputException("The number of threads must be at least 1.")
        : requested ?? new ContractionOptions();

    private readonly Stopwatch stageClock = Stopwatch.StartNew();

    public IReadOnlyList<CorrelatorMatrix> FromVectors(
        IReadOnlyDictionary<string, IVectorSource> vectors, Parameters parameters)
    {
        var job = new Job(program, CommonLattice(vectors), FindLiveModes(vectors), options);
        using var backend = Backends.Open(job, vectors);
        var plan = MemoryPlan.For(job, backend, backend.BuildBytes);
        EndStage("plan");
        var fieldFlops = CostModel.FieldFlops(job);
        var fieldShare = fieldFlops / Math.Max(1, fieldFlops + plan.DiagramFlops);
        return Run(job, backend, plan, parameters, fieldShare, store =>
            backend.BuildFields(vectors, store, plan.RowsPerPass));
    }

    public IReadOnlyList<CorrelatorMatrix> FromFields(IMesonFieldSource fields, Parameters parameters)
    {
        var import = new FieldImport(program, fields, options.Cancellation);
        var propagators = program.Propagators.ToDictionary(
            name => name, name => LiveModesOf(import.FindDilution(name)));
        var job = new Job(program, new Lattice(1, 1, 1, fields.TimeExtent), propagators, options);
        EndStage("dilution");
        using var backend = Backends.Open(job, vectors: null);
        var plan = MemoryPlan.For(job, backend, _ => import.Bytes);
        EndStage("plan");
        const double Share = 0.5;
        return Run(job, backend, plan, parameters, Share, store =>
            import.Fill(job, store, done => options.Progress?.Invoke(Share * done)));
    }

    public void Export(
        IReadOnlyDictionary<string, IVectorSource> vectors,
        Func<FieldKernel, IReadOnlyList<StoredField>> fieldsOf,
        IMesonFieldSink sink)
    {
        var job = new Job(program, CommonLattice(vectors), FindLiveModes(vectors), options) { FieldsOf = fieldsOf };
        using var backend = Backends.Open(job, vectors);
        MemoryPlan.RequireRoom(FieldExport.Bytes(job) + backend.BuildBytes(ITile.Rows), backend);
        var rows = MemoryPlan.RowsThatFit(job, backend.BuildBytes, backend.MemoryBudget - FieldExport.Bytes(job));
        backend.BuildFields(vectors, new FieldExport(job, sink), rows);
        EndStage("fields");
    }

    private IReadOnlyList<CorrelatorMatrix> Run(
        Job job, IBackend backend, MemoryPlan plan, Parameters parameters, double fieldShare, Action<FieldStore> fill)
    {
        using var store = new FieldStore(
            job, backend.Algebra, plan, done => options.Progress?.Invoke(fieldShare * done));
        fill(store);
        EndStage("fields");

        var loops = TileRunner.RunAll(
            job, plan, store, done => options.Progress?.Invoke(1 - (1 - fieldShare) * (1 - done)));
        var matrices = new CorrelatorAssembly(job, loops, parameters).Assemble();
        EndStage("diagrams");
        return matrices;
    }

    private Lattice CommonLattice(IReadOnlyDictionary<string, IVectorSource> vectors)
    {
        if (program.Propagators.FirstOrDefault(name => !vectors.ContainsKey(name)) is { } missing)
        {
            throw new InputException(
                $"{program.Name} needs the propagator '{missing}'. Give its vectors as --vectors {missing}=PATH.");
        }

        // Where every diagram cancels no propagator is needed, but the time extent still is.
        var sources = program.Propagators.Select(name => vectors[name]).DefaultIfEmpty(vectors.Values.FirstOrDefault());
        var first = sources.First() ?? throw new InputException("No vectors were given.");
        foreach (var source in sources.OfType<IVectorSource>())
        {
            if (source.Lattice != first.Lattice)
            {
                throw InputException.In(
                    source.Name, $"The lattice is {source.Lattice}, but that of {first.Name} is {first.Lattice}.");
            }

            if (source.Modes == 0)
            {
                throw InputException.In(source.Name, "There are no vectors.");
            }
        }

        if (program.AveragesRotations && first.Lattice is var (x, y, z, _) && (x != y || y != z))
        {
            options.Warn?.Invoke($"{program.Name} uses averageRotations, but {first.Lattice} is not a cube. "
                + "The mean mixes correlators that no symmetry makes equal.");
        }

        return first.Lattice;
    }

    private Dictionary<string, LiveModes> FindLiveModes(IReadOnlyDictionary<string, IVectorSource> vectors)
    {
        var propagators = program.Propagators.ToDictionary(
            name => name, name => LiveModesOf(FoundDilution.Of(vectors[name], options)));
        EndStage("dilution");
        return propagators;
    }

    private LiveModes LiveModesOf(FoundDilution dilution)
    {
        dilution.WarnOfZeros(options.Warn);
        return dilution.LiveModes(options);
    }

    private void EndStage(string name)
    {
        options.StageEnded?.Invoke(name, stageClock.Elapsed);
        stageClock.Restart();
    }
}
