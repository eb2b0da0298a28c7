using System.Diagnostics;
using ContractionCompiler.Correlators;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Supply;

namespace ContractionCompiler.Runtime;

/// <summary>One run of a program: find the dilution, plan, get the fields, work out the diagrams.</summary>
internal sealed class Contraction(ContractionProgram program, ContractionOptions? requested)
{
    private readonly ContractionOptions options = requested is { Threads: < 1 }
        ? throw new InputException("The number of threads must be at least 1.")
        : requested ?? new ContractionOptions();

    private readonly Stopwatch stageClock = Stopwatch.StartNew();

    public IReadOnlyList<CorrelatorMatrix> From(ContractionInput input, Parameters parameters)
    {
        var checks = new InputChecks(program, input);
        var job = JobFor(input, checks.CommonLattice(options.Warn));
        var suppliers = new Suppliers(job);
        checks.RequireSlices(job, suppliers);
        using var backend = Backends.Open(job);
        var plan = MemoryPlan.For(job, backend, suppliers.MemoryOn(backend));
        EndStage("plan");

        // Solving for perambulators, which is not counted, takes most of the time of a job that has them.
        var share = Math.Max(
            suppliers.Flops / Math.Max(1, suppliers.Flops + plan.DiagramFlops), suppliers.Distilled is null ? 0 : 0.5);
        return Run(job, backend, plan, parameters, share, store =>
            suppliers.Supply(
                new(input, backend, store, plan.RowsPerPass, done => options.Progress?.Invoke(share * done))));
    }

    public IReadOnlyList<CorrelatorMatrix> FromFields(IMesonFieldSource fields, Parameters parameters)
    {
        const double Share = 0.5;
        var import = new FieldImport(program, fields, options.Cancellation);
        var modes = new QuarkModes(
            program.Propagators.ToDictionary(name => name, name => LiveModesOf(import.FindDilution(name))));
        var job = new Job(program, new Lattice(1, 1, 1, fields.TimeExtent), modes, options);
        EndStage("dilution");
        using var backend = Backends.Open(job);
        var plan = MemoryPlan.For(job, backend, new(1, _ => import.Bytes));
        EndStage("plan");
        return Run(job, backend, plan, parameters, Share, store =>
            import.Fill(job, store, done => options.Progress?.Invoke(Share * done)));
    }

    public void Export(
        ContractionInput input, Func<FieldKernel, IReadOnlyList<StoredField>> fieldsOf, IMesonFieldSink sink)
    {
        var job = JobFor(input, new InputChecks(program, input).CommonLattice(options.Warn));
        var fields = new FieldJob(program.Kernels, job.Lattice, job.Modes.AllToAll, options) { FieldsOf = fieldsOf };
        using var backend = Backends.Open(job);
        var memory = new BuildMemory(
            fields.MostRows, rows => FieldExport.Bytes(fields) + backend.BuildBytes(fields, rows));
        MemoryPlan.RequireRoom(memory.Least, backend);
        backend.BuildFields(
            fields, input.Vectors, new FieldExport(fields, sink), memory.RowsThatFit(backend.MemoryBudget));
        EndStage("fields");
    }

    private IReadOnlyList<CorrelatorMatrix> Run(
        Job job, IBackend backend, MemoryPlan plan, Parameters parameters, double fieldShare, Action<LeafStore> fill)
    {
        using var store = new LeafStore(job, backend.Algebra, plan);
        fill(store);
        EndStage("fields");

        void Report(double done) => options.Progress?.Invoke(1 - (1 - fieldShare) * (1 - done));
        var matrices = new CorrelatorAssembly(job, TileRunner.RunAll(job, plan, store, Report), parameters).Assemble();
        EndStage("diagrams");
        return matrices;
    }

    private Job JobFor(ContractionInput input, Lattice lattice)
    {
        var allToAll = program.Propagators.ToDictionary(
            name => name, name => LiveModesOf(FoundDilution.Of(input.Vectors[name], options)));
        var space = program.DistilledPropagators.Count > 0
            ? new Eigenspace(input.Eigenvectors!.Count, lattice.T)
            : null;
        var distilled = program.DistilledPropagators.ToDictionary(name => name, name =>
        {
            var quark = input.Distilled[name];
            return new DistilledModes(quark.Sources, space!, quark.IsGamma5Hermitian, quark.Holds);
        });
        EndStage("dilution");
        return new(program, lattice, new(allToAll) { Eigenspace = space, Distilled = distilled }, options);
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
