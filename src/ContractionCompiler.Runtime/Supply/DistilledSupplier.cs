using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>
/// Perambulators, their noise, and the currents between their solutions. The classes of source slices are taken one
/// at a time, and a class's solutions are dropped as soon as its currents are built.
/// </summary>
internal sealed class DistilledSupplier : ISupplier
{
    private readonly Job job;
    private readonly Dictionary<string, LiveModes> solutions;
    private readonly ILookup<ClassPair, (CurrentData Data, LeafKey Key)> currents;

    public DistilledSupplier(Job job)
    {
        this.job = job;
        Steps = SolveOrder.Of(job.Plan, job.Modes.Distilled);
        solutions = job.Modes.Distilled.ToDictionary(
            pair => pair.Key, pair => LiveModes.Dense(pair.Value.Sources.ModesOfAClass, job.TimeExtent));
        var all = job.Plan.Data.OfType<CurrentData>()
            .SelectMany(data => data.Keys, (data, key) => (Data: data, Key: key)).ToList();
        currents = all.ToLookup(each => SolveOrder.PairOf(each.Data, each.Key));
        Fields = JobFor(all);
    }

    public List<SolveStep> Steps { get; }

    /// <summary>The right-hand sides that are solved for, or read.</summary>
    public long Solves => Steps.Sum(step => (long)ModesOf(step.Class));

    public FieldJob Fields { get; }

    public long HostBytes => SmearedSides.Bytes(Fields) + MostSolutionBytes(one => !IsSpilled(one));

    /// <summary>The scratch space for solutions that are too large for memory.</summary>
    public long ScratchBytes => MostSolutionBytes(IsSpilled);

    public double Flops => currents.Sum(pair => FieldCost.Flops(JobFor(pair)));

    public double UnoptimisedFlops => currents.Sum(pair => FieldCost.UnoptimisedFlops(JobFor(pair)));

    public void Supply(Delivery delivery)
    {
        foreach (var data in job.Plan.Data.OfType<NoiseData>())
        {
            new PerambulatorWriter(job.Modes.Distilled[data.Propagator], delivery.Store).Write(data);
        }

        Dictionary<SourceClass, IDistilledBlock> held = [];
        try
        {
            foreach (var (n, (next, hasCurrents, completed, released)) in Steps.Index())
            {
                job.Options.Cancellation.ThrowIfCancellationRequested();
                held[next] = delivery.Input.Distilled[next.Propagator].Take(next.Number, hasCurrents);
                WritePerambulator(next, held[next], delivery.Store);
                completed.ForEach(pair => BuildCurrents(pair, held, delivery));
                foreach (var done in released)
                {
                    held.Remove(done, out var block);
                    block!.Dispose();
                }

                delivery.Progress((n + 1.0) / Steps.Count);
            }
        }
        finally
        {
            held.Values.ToList().ForEach(block => block.Dispose());
        }
    }

    private int ModesOf(SourceClass one) => solutions[one.Propagator].Modes;

    private long BytesOf(SourceClass one) =>
        (long)ModesOf(one) * job.Lattice.Sites * IVectorSource.Components * Matrix.ElementBytes;

    // The solver keeps a class in memory only if it fits in a quarter of the budget.
    private bool IsSpilled(SourceClass one) =>
        BytesOf(one) > (job.Options.MemoryBudget ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) / 4;

    private long MostSolutionBytes(Func<SourceClass, bool> counts)
    {
        var (held, most) = (0L, 0L);
        foreach (var step in Steps.Where(step => step.HasCurrents))
        {
            held += counts(step.Class) ? BytesOf(step.Class) : 0;
            most = Math.Max(most, held);
            held -= step.Released.Where(counts).Sum(BytesOf);
        }

        return most;
    }

    private FieldJob JobFor(IEnumerable<(CurrentData Data, LeafKey Key)> wanted)
    {
        var byKernel = wanted.ToLookup(each => job.Program.KernelOf[each.Data.Field]);
        var fields = byKernel.ToDictionary(
            own => own.Key, own => own.Select(each => each.Data.Field).Distinct().ToList());
        var slices = byKernel.ToDictionary(own => own.Key, own => own.Select(each => each.Key.Time).ToHashSet());
        return new([.. fields.Keys], job.Lattice, solutions, job.Options)
        {
            FieldsOf = kernel => fields[kernel],
            Builds = (kernel, time) => slices[kernel].Contains(time),
        };
    }

    private void WritePerambulator(SourceClass own, IDistilledBlock block, LeafStore store)
    {
        var writer = new PerambulatorWriter(job.Modes.Distilled[own.Propagator], store);
        foreach (var data in job.Plan.Data.OfType<PerambulatorData>().Where(each => each.Propagator == own.Propagator))
        {
            writer.Write(
                data, block, own.Number, other => Steps.Exists(step => step.Class == own with { Number = other }));
        }
    }

    private void BuildCurrents(ClassPair pair, Dictionary<SourceClass, IDistilledBlock> held, Delivery delivery)
    {
        var (rows, columns) = pair;
        var vectors = new[] { rows.Propagator, columns.Propagator }.Distinct().ToDictionary(
            name => name,
            IVectorSource (name) => new SolutionVectors(
                delivery.Input.Distilled[name],
                job.Lattice,
                held[name == rows.Propagator ? rows : columns],
                held[name == columns.Propagator ? columns : rows]));
        var fields = JobFor(currents[pair]);
        var data = currents[pair].Select(each => each.Data).Distinct().ToDictionary(each => each.Field);
        var target = new StoreTarget(
            delivery.Store, (field, time) => (data[field], new(time, rows.Number, columns.Number)), _ => { });
        using var sides = new SmearedSides(fields, vectors, delivery.Input);
        delivery.Backend.BuildFields(fields, sides.Vectors, target, delivery.RowsPerPass);
    }
}
