using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;
using ContractionCompiler.Runtime.Scheduling;
using ContractionCompiler.Runtime.Smearing;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>
/// The elementals, from the kernels of the meson fields. An eigenvector has no spin, so four slices go through at once
/// as the four spins, and each is picked out by its projector.
/// </summary>
internal sealed class ElementalSupplier : ISupplier
{
    private const int Spins = SpinMatrices.Spins;

    private readonly Job job;
    private readonly Dictionary<StoredField, (ElementalData Data, int Spin)> places = [];

    public ElementalSupplier(Job job)
    {
        this.job = job;
        var data = job.Plan.Data.OfType<ElementalData>().ToLookup(each => each.Kernel);
        var fields = data.ToDictionary(own => own.Key, own => own.SelectMany(Projections).ToList());
        var stacks = data.ToDictionary(
            own => own.Key, own => own.SelectMany(each => each.Keys, (_, key) => key.Time / Spins).ToHashSet());
        var lattice = job.Lattice with { T = Block.Covering(job.TimeExtent, Spins) };
        var modes = new Dictionary<string, LiveModes> { [KernelSide.Eigenvectors] = LiveModes.Dense(Count, lattice.T) };

        // One stack of slices is held at a time, so none is read ahead.
        Fields = new([.. fields.Keys], lattice, modes, job.Options with { ReadAhead = false })
        {
            FieldsOf = kernel => fields[kernel],
            Builds = (kernel, stack) => stacks[kernel].Contains(stack),
        };
    }

    public FieldJob Fields { get; }

    public long HostBytes => StackedEigenvectors.Bytes(job.Lattice, Count, QuarkFields.Count);

    public double Flops => FieldCost.Flops(Fields);

    public double UnoptimisedFlops => 3 * 8.0 * Count * Count * job.Lattice.Sites * (places.Count / Spins);

    private int Count => job.Modes.Eigenspace!.Vectors.Most;

    private List<QuarkField> QuarkFields =>
        [.. Fields.Kernels.SelectMany(kernel => new[] { kernel.WField, kernel.VField }).Distinct()];

    public void Supply(Delivery delivery)
    {
        using var stacked = new StackedEigenvectors(delivery.Input.Eigenvectors!, delivery.Input.Links, QuarkFields);
        var vectors = QuarkFields.ToDictionary(
            field => new KernelSide(KernelSide.Eigenvectors, field).Name, stacked.Of);
        var target = new StoreTarget(
            delivery.Store,
            (field, stack) => (places[field].Data, new(Spins * stack + places[field].Spin)),
            stack => delivery.Progress((stack + 1.0) / Fields.TimeExtent));
        delivery.Backend.BuildFields(Fields, vectors, target, delivery.RowsPerPass);
    }

    // W is γ5 V, as for a low mode, so that the kernels find the Hermitian half. The projector undoes that sign.
    private IEnumerable<StoredField> Projections(ElementalData data) => Enumerable.Range(0, Spins).Select(spin =>
    {
        var projector = SpinMatrices.Projector(spin)
            .Select(part => (SpinMatrices.Gamma5(spin) * part.Weight, part.Gamma));
        var field = new StoredField(KernelSide.Eigenvectors, KernelSide.Eigenvectors, data.Momentum, [.. projector]);
        places[field] = (data, spin);
        return field;
    });
}
